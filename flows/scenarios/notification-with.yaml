title: The notification comes with the return
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve, notification: with }
expect: { order: authorized, shopper: paid }
