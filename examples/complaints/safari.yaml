title: In Safari I come back to an empty basket
shopper: { device: Desktop Safari }
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve }
expect: { order: authorized }
