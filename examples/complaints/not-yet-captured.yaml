title: An order said paid before its card payment was collected
order: { amount: 34.80, currency: EUR }
steps:
  - pay: card
  - approve: 1
