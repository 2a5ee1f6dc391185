import { defineCheckoutConfig } from 'checkout-harness/config';
import { wooCommerce } from 'checkout-harness/woocommerce';

// Set the url and the user. The run and doctor commands then suggest the other options: see docs/woocommerce.md.
const shop = wooCommerce({
  url: 'https://staging.shop.example',
  product: 1,
  gateways: {},
  login: { user: 'qa', applicationPassword: process.env.WOO_PASSWORD },
});

export default defineCheckoutConfig({ shop });
