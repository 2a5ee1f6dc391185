title: I approved two payments for one order, and got neither back
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - pay: ideal
  - approve: 1
  - approve: 2
