# Corrections to what checkout-harness guesses about the sandbox. "checkout-harness doctor --write" adds to them.
# Every key is listed in the package's docs/sandbox.md.
formatVersion: 1

# cards:
#   threeDs2: threeDs1    # a test card's number, another card's name, or none
# pages:
#   ideal:
#     approve: text=Approve
#     decline: text=Decline
#   menu:
#     back: text=Back to the shop
# methods:
#   PAYPAL: { url: paypalsimulator, approve: text=Pay now, decline: text=Cancel }
# account:
#   capture: today        # today, later or none
# hosts: [simulator.example.com]
