shopper:
  name: Zoë van 't Hof
  phone: (+31) 6 12345678
  address: { street: Meir, houseNumber: 12, houseNumberAddition: bus 3, postalCode: 2000, city: Antwerpen, country: België }
  cookies: lax
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: creditcard, bank: cancel }
  - { method: bancontact, bank: timeout, wait: 35m, notification: never }
  - { method: cbc, bank: geweigerd, amount: 24.99, notification: with }
  - { method: belfius, bank: decline, notification: before }
  - { method: kbc, bank: betaald, return: while-pending }
expect: { order: paid }
