title: iDEAL shows an empty box
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve }
expect: { order: authorized }
