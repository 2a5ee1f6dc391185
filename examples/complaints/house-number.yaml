title: The checkout gives an error for my address
shopper:
  address: { street: Overtoom, houseNumber: 12, houseNumberAddition: III }
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve }
expect: { order: authorized }
