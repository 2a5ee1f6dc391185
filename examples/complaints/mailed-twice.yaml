title: I got the confirmation twice
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve, notification: twice }
expect: { order: authorized }
