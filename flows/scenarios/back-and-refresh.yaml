title: Refresh and Back after success leave the order paid
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: card-3ds1, bank: approve, afterwards: [refresh, back] }
expect: { order: authorized, shopper: paid }
