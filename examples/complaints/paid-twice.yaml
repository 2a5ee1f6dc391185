title: I paid in two tabs, and was charged twice
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve }
  - { method: ideal, bank: approve }
expect: { order: authorized }
