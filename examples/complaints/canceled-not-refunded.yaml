title: The shop canceled my order, and kept my money
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - staff: cancel
