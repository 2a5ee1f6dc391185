import { defineCheckoutConfig } from 'checkout-harness/config';
import { wooCommerce } from 'checkout-harness/woocommerce';

// Correct the url and the user. "npx checkout-harness doctor" then proposes the rest: see docs/woocommerce.md.
const shop = wooCommerce({
  url: 'https://staging.shop.example',
  product: 1,
  gateways: {},
  login: { user: 'qa', applicationPassword: process.env.WOO_PASSWORD },
});

export default defineCheckoutConfig({ shop });
