title: My payment failed, and on the second try my discount was gone
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - decline: 1
  - pay: ideal
  - approve: 2
