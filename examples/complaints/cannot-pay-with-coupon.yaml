title: With my coupon the checkout gives an error
order: { amount: 34.80, currency: EUR }
steps:
  - shop: use-coupon
  - pay: ideal
  - approve: 1
