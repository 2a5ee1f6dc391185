title: I added to my basket and paid in the first tab, and my order says pending
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - shop: add-to-basket
  - pay: ideal
  - approve: 1
