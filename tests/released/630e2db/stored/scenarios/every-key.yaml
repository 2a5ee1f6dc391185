formatVersion: 1
title: Every key of a scenario
shopper:
  name: Zoë van 't Hof
  email: zoe@example.com
  phone: +31612345678
  address: { street: Meir, houseNumber: 012, postalCode: 2000, city: Antwerpen, country: BE }
  device: Pixel 7
  userAgent: Mozilla/5.0 (Linux; Android 14) Instagram
  locale: nl-BE
  timeZone: Europe/Brussels
  screen: 390x844
  colorDepth: 24
  network: slow
  cookies: strict
order: { amount: "€ 1.234,56", currency: EUR, description: Tea & cups }
attempts:
  - { method: card-3ds1, bank: decline, card: threeDs1, click: double, return: other-browser }
  - { method: card-3ds2, bank: abandon }
  - { method: ideal, bank: decline, notification: after }
  - { method: cbc, bank: decline, return: tab-closed }
  - { method: kbc, bank: approve, notification: twice, afterwards: [back, refresh] }
expect: { order: authorized, shopper: paid, text: [Thank you, Zoë] }
