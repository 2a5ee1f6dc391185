title: Nothing tells me to open my bank app
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal-token
