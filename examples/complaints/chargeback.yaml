title: A shopper charged a payment back, and the order still says paid
order: { amount: 34.80, currency: EUR }
steps:
  - pay: card
  - approve: 1
  - chargeback: 1
