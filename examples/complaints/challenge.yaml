title: I cannot use my bank's confirmation on my phone
shopper: { device: iPhone SE }
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: card-3ds2, bank: approve }
expect: { order: authorized }
