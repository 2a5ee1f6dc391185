title: My paid order was canceled when an older attempt failed
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: ideal, bank: approve }
  - { method: kbc, bank: decline }
expect: { order: authorized }
