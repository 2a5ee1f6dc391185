title: The bank app returns in another browser
shopper: { device: iPhone 14, locale: nl-NL, timeZone: Europe/Amsterdam }
order: { amount: "42,50", currency: EUR }
attempts:
  - { method: ideal, bank: approve, return: other-browser }
expect: { order: authorized, shopper: paid }
