title: The tab is closed at the bank before approving
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: kbc, bank: abandon, return: tab-closed }
expect: { order: pending, shopper: pending }
