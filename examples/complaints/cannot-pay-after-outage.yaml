title: The checkout gave an error once, and now I cannot pay at all
order: { amount: 34.80, currency: EUR }
steps:
  - provider-fails: { on: create-order, how: lost-answer }
  - pay: ideal
  - approve: 1
