title: The notification comes after the return
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve, notification: after }
expect: { order: authorized, shopper: paid }
