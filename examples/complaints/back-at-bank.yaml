title: I went back from the bank, and my order was sent unpaid
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: kbc, bank: abandon, afterwards: [back] }
expect: { order: pending }
