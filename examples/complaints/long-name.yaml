title: The checkout gives an error for my name
shopper:
  name: Maria van Haersma Buma-van Heeckeren tot Kell en Nettelhorst
  address: { city: Westerhaar-Vriezenveensewijk aan het Kanaal }
order: { amount: 24.95, currency: EUR }
attempts:
  - { method: card-3ds1, bank: approve }
expect: { order: authorized }
