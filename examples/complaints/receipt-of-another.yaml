title: My confirmation has someone else's name on it
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - new-purchase: other-shopper
  - pay: ideal
  - approve: 2
