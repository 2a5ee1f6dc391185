# Found by explore with seed 1. It happened in each of 5 replays.

title: "Booked as paid without the money: start paying with KBC, decline"
order: { amount: 23.45, currency: EUR }
steps:
  - pay: kbc
  - decline: 1
