formatVersion: 1
hosts: [simulator.example.com]
cards:
  threeDs1: threeDs2 # another card's name
  refused: none
  amex: { expiry: 10/31, securityCode: 0123 }
pages:
  ideal: { url: simulator, approve: text=Akkoord, decline: [text=Annuleren, "#yes"] }
account: { capture: later, capturesCardsAtOnce: yes, push: automatic }
requests:
  KBC: { language: nl }
  CBC: { language: fr }
  IDEAL: { ideal_details: { issuer_id: RABO } }
  BANK_TRANSFER: { days: 3 }
  POINT_OF_SALE: { terminal: T1 }
  pointOfSaleOrder: { store: S1 }
  recurring: { again: true }
wire:
  expiryYearDigits: 4
  forceFlags: force_authentication
  threeRiBlock: card_details.three_ri
  refundsField: refunded
  simulatorCredentials: true
  authenticateBeforeCompletion: true
refusals: { repeatedReference: 409, paidOrder: [400, 409], overCapture: 422, overRefund: 422, unusableToken: 404, reconciliation: 409 }
tokens: { pageSize: 20, registered: PENDING, paying: NEW, declined: NEW }
bankAccount: { number: NL91ABNA0417164300, bic: ABNANL2A }
timeouts: { payment: 60, page: 10 s, pending: 2.5 }
standin: { settleMs: 30, pointOfSaleMs: 100, waitForHoldMs: 5000 }
