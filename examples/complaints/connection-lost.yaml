title: My connection dropped after paying, and there is no order
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - lose-connection: 1
