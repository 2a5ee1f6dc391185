title: I canceled, and the shop thanks me for my order
shopper:
  device: Samsung Galaxy S24
  phone: (+31) 6 12345678
  address: { country: Nederland }
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: creditcard, bank: cancel }
expect: { order: cancelled }
