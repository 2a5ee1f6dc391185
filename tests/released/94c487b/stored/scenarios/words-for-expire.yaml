order: { amount: 10, currency: EUR }
steps:
  - pay: ideal
  - pay: ideal
  - pay: ideal
  - pay: ideal
  - pay: ideal
  - pay: ideal
  - pay: ideal
  - pay: ideal
  - expire: 1
  - expires: 2
  - expired: 3
  - timeout: 4
  - timed-out: 5
  - verlopen: 6
  - expiré: 7
  - abgelaufen: 8
