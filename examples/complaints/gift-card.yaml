title: I paid part with a gift card, and was charged the whole total
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
