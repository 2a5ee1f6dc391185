title: A double click on Pay starts one payment
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, click: double, bank: approve }
expect: { order: authorized, shopper: paid }
