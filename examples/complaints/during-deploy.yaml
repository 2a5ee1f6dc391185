title: I paid while the shop was being updated, and my order is canceled
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - notify-503: 1
