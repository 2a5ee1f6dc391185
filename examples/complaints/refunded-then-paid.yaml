title: An order that we had refunded went back to paid
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - staff: ship
  - staff: refund
  - notify: 1
