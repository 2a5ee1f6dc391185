title: An in-app browser with a user agent over 255 characters pays by card
shopper:
  device: Pixel 7
  userAgent: >-
    Mozilla/5.0 (Linux; Android 14; Pixel 7 Build/UQ1A.240205.004; wv) AppleWebKit/537.36 (KHTML, like Gecko)
    Version/4.0 Chrome/122.0.6261.64 Mobile Safari/537.36 SocialApp/321.0.0.39 Android (34/14; 420dpi; 1080x2400;
    Google/google; Pixel 7; panther; panther; nl_BE; in-app-browser; release)
order: { amount: 19.99, currency: EUR }
attempts:
  - { method: card-3ds2, bank: approve }
expect: { order: authorized, shopper: paid }
