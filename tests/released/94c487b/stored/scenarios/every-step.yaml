formatVersion: 1
title: Every step
order: { amount: 29.95, currency: EUR, description: Tea & cups, paidAs: { currency: USD, amount: 32.50 } }
steps:
  - leave-menu: ideal
  - pay: ideal
  - leave-menu: 1
  - shop: add-to-basket
  - pay: { method: card-3ds1, card: threeDs1, click: double, amount: "35,00" }
  - decline: 2
  - notify-503: 2
  - notify: 2
  - lose-connection: 2
  - refresh: 2
  - see: canceled
  - revisit
  - pay: ideal
  - wait: 35m
  - expire: 3
  - lose-notification: 3
  - close: 3
  - pay: ideal
  - decline: 4
  - notify-with-return: 4
  - back: 4
  - pay: ideal
  - decline: 5
  - return-in-other-browser: 5
  - pay: ideal
  - approve: 6
  - return: 6
  - see: pending
  - settle: 6
  - notify: 6
  - notify: 6
  - see: paid
  - expire: order
expect:
  order: authorized
  shopper: paid
  text: Order #4711 is paid
  intact: [Tea & cups]
