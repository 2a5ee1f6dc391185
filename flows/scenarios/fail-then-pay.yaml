title: First card refused, then paid with KBC
shopper: { name: Anna Peeters, locale: nl-BE, device: Pixel 7 }
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: card-3ds2, bank: decline }
  - { method: kbc, bank: approve }
expect: { order: authorized }
