order: { amount: "12,50", currency: eur }
Steps:
  - Pay iDEAL | Wero
  - wait 1h30m
  - Wait: 1,5 hours
  - wait: 2 dagen
  - wait: 90 seconds
  - Decline
  - reload
  - go back
  - pay:kbc
  - DECLINE: attempt 2
  - Notify_503: "#2"
  - Return In Other Browser: 2.0
  - close tab: 2
  - pay: Mister Cash
    click: double
    amount: € 15,00
  - cancel 3
  - see: geannuleerd
  - leave menu: { method: creditcard }
  - pay: { method: Visa }
  - refuse: 4
  - Revisit:
  - Shop add-to-basket
  - pay: IN_THREE
  - see: in behandeling
  - expire: the order
