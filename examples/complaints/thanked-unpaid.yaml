title: The shop thanked me, but my order was canceled
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal
  - decline: 1
