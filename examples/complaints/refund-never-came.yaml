title: The shop says that it has refunded me, and the money never came
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - staff: refund
