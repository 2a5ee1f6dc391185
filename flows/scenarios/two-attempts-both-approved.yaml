title: Two attempts are both approved
order: { amount: 19.99, currency: EUR }
steps:
  - pay: ideal
  - pay: ideal
  - approve: 1
  - approve: 2
expect: { order: authorized }
