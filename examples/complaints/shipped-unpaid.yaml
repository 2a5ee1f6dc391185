title: We shipped an order, and its card payment was never collected
order: { amount: 34.80, currency: EUR }
steps:
  - pay: card
  - approve: 1
  - staff: ship
