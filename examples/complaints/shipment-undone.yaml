title: An order that we shipped is back on the list to be shipped
order: { amount: 34.80, currency: EUR }
steps:
  - pay: ideal
  - approve: 1
  - notify-with-staff: ship
