cards:
  frictionless: confirmed
  amex: { expiry: 10/31 }
pages:
  menu: { url: /ps/choose, back: text=Terug }
account: { offers: [IDEAL, paypal], lacks: AMEX }
methods:
  PAYPAL: { url: paypalsimulator, approve: text=Pay now, decline: text=Cancel }
  SEPA_DIRECT_DEBIT: yes
  INVOICE: no
  NEW_WALLET:
    url: https://wallet.example/wallet.jsf?id=1
    approve: #ok
    decline: [value=Stop]
    country: dk
    currency: dkk
    items: yes
requests:
  NEW_WALLET: { wallet_id: 7 }
