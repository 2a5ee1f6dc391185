title: I never paid, and still got the goods
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: expire }
expect: { order: canceled }
