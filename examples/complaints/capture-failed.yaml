title: A card payment could not be collected, and the order still says paid
order: { amount: 34.80, currency: EUR }
steps:
  - pay: card
  - approve: 1
  - capture-fails: 1
