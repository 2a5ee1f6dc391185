title: The tab is closed at the bank after approving
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: ideal, bank: approve, return: tab-closed }
expect: { order: authorized, shopper: paid }
