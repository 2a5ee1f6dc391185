title: I came back days later, and cannot pay any more
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal
  - close: 1
  - expire: order
  - pay: ideal
  - approve: 2
expect: { order: paid }
