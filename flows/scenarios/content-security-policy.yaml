# A shop whose policy blocks the bank's frames fails here, and the failure quotes the violation.
title: The Content Security Policy lets the 3DS frames through
shopper: { screen: 1920x1080, colorDepth: 30 }
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: card-3ds2, bank: approve }
expect: { order: authorized, shopper: paid }
