title: A shopper added to the basket while paying, and got it all for the old price
order: { amount: 24.95, currency: EUR }
steps:
  - pay: ideal
  - pay: { method: ideal, amount: 49.90 }
  - approve: 1
