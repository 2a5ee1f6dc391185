title: Accents, apostrophes and markup stay text
shopper:
  name: Zoë D'Hondt-<b>Émile</b>
  phone: +31612345678
  address: { street: "'t Kerkstraatje", houseNumber: 7, postalCode: 5211 AA, city: "'s-Hertogenbosch", country: NL }
order: { amount: 8.20, currency: EUR, description: "Crème brûlée & thé + <b>l'été</b>" }
attempts:
  - { method: card-3ds1, bank: approve }
expect:
  order: authorized
  text: ["Zoë D'Hondt-<b>Émile</b>", "Crème brûlée & thé + <b>l'été</b>"]
