title: I paid, closed the tab and opened the checkout again, and my payment is gone
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve, return: tab-closed }
  - { method: ideal, bank: abandon }
expect: { order: authorized }
