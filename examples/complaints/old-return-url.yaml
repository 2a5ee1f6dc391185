title: We sent out a second order that was never paid
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - new-purchase
  - pay: ideal
  - reopen-return: 1
