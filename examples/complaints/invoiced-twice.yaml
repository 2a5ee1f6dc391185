title: Now and then an order gets two invoices in the same second
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - notify-twice: 1
