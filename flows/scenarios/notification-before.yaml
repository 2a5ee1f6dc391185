title: The notification comes before the return
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve, notification: before }
expect: { order: authorized, shopper: paid }
