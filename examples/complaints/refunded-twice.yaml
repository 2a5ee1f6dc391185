title: We refunded 10 euros once, and the shopper got 20
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - provider-fails: { on: refund, how: lost-answer }
  - staff: { do: refund, amount: 10.00 }
