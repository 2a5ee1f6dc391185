formatVersion: 1
leaveOut:
  - { journey: menu, reason: We do not use the hosted menu }
  - { flow: an Amex card with its 4-digit code is authorized, reason: Amex is not in our contract }
waive:
  - { flow: pays, reason: Ticket 12, until: 2027-01-31 }
