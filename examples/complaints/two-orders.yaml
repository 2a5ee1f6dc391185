title: I paid once, and got two orders
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - settle: 1
  - notify: 1
  - return: 1
