title: I took half an hour to pay, and came back to an empty basket
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal
  - wait: 35m
  - approve: 1
expect: { order: paid }
