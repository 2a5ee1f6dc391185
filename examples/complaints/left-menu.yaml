title: I left the payment menu, paid in my bank app after all, and my order is canceled
order: { amount: 24.95, currency: EUR }
steps:
  - pay: kbc
  - leave-menu: 1
  - approve: 1
