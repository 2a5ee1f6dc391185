title: Two attempts are started, and the first is finished
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve }
  - { method: card-3ds1, bank: abandon }
expect: { order: authorized, shopper: paid }
