# Fails on a shop that needs a cookie without SameSite, and whose way back ends in a cross-site POST.
title: The session cookie is SameSite Lax on the return from 3DS v1
shopper: { cookies: lax }
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: card-3ds1, bank: approve }
expect: { order: authorized, shopper: paid }
