title: Two notifications come at once
order: { amount: 19.99, currency: EUR }
steps:
  - pay: kbc
  - approve: 1
  - notify-twice: 1
  - return: 1
expect: { order: authorized }
