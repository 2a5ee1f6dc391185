title: I paid after an hour, and have neither my order nor my money
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - wait: 70m
  - approve: 1
