formatVersion: 1
leaveOut: # not run, and not required
  - { journey: pos, reason: We have no terminals }
  - { flow: an Amex card with its 4-digit code is authorized, reason: Amex is not in our contract }
waive:
  - { flow: a deleted token does not pay, reason: Reported to the provider, until: 2027-01-31 }
