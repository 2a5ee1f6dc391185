title: The page thanked me, but my order is still waiting for payment
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve }
expect: { order: authorized }
