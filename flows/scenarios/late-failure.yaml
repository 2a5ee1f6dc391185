title: Another attempt fails after the order was paid
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve }
  - { method: card-3ds1, bank: decline }
expect: { order: authorized, shopper: paid }
