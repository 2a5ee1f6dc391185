title: We refunded during an outage, and the money never came
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - provider-fails: { on: refund, how: error }
  - staff: refund
