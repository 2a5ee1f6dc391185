title: I went back from the bank, paid in its app after all, and my order is canceled
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal
  - back: 1
  - approve: 1
