import { defineCheckoutConfig } from 'checkout-harness/config';
import { wooCommerce } from 'checkout-harness/woocommerce';

// Correct the url and the user. A run and the doctor then propose the rest: see docs/woocommerce.md.
const shop = wooCommerce({
  url: 'https://staging.shop.example',
  product: 1,
  gateways: {},
  login: { user: 'qa', applicationPassword: process.env.WOO_PASSWORD },
});

export default defineCheckoutConfig({ shop });
