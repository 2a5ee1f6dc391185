title: A refund failed at the bank, and the order still says refunded
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - staff: refund
  - refund-fails: 1
