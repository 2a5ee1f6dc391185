# yaml-language-server: $schema=../../node_modules/checkout-harness/scenario.schema.json
title: iDEAL canceled on a phone, then paid by card
shopper: { locale: nl-NL, device: Pixel 7 }
order: { amount: 34.95, currency: EUR } # a shop that sets its own price ignores this amount
attempts:
  - { method: ideal, bank: decline }
  - { method: card-3ds2, bank: approve }
expect: { order: authorized, shopper: paid }
