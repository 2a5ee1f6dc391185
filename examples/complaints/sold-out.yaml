title: A product is sold out after payments that failed
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - decline: 1
