title: One order in a hundred is confirmed twice, or stays pending
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - notify-with-return: 1
