title: We refunded 10 euros, and our books and the provider show different amounts
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - staff: { do: refund, amount: 10.00 }
