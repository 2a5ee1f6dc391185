title: The notification comes twice
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve, notification: twice }
expect: { order: authorized, shopper: paid }
