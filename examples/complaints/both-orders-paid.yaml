title: I added to my basket, and paid in both tabs
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - shop: add-to-basket
  - pay: ideal
  - approve: 1
  - approve: 2
