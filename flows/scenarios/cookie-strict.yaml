title: The session cookie is SameSite Strict on the return from 3DS v1
shopper: { cookies: strict }
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: card-3ds1, bank: approve }
expect: { order: authorized, shopper: paid }
