title: An order said paid before the provider considered it safe
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - safe: 1
