title: The provider writes that it cannot reach our Update URL
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve }
expect: { order: authorized }
