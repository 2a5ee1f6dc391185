title: The shopper returns while the payment is still pending
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: approve, return: while-pending }
expect: { order: authorized, shopper: paid }
