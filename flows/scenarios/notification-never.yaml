title: The notification never comes
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve, notification: never }
expect: { order: authorized, shopper: paid }
