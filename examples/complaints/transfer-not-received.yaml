title: We shipped an order before its bank transfer had arrived
order: { amount: 34.80, currency: EUR }
steps:
  - pay: bank-transfer
  - staff: ship
  - money-arrives: 1
