title: I paid during an outage, and my order stays pending
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - provider-fails: { on: read-order, how: error }
  - approve: 1
  - lose-connection: 1
