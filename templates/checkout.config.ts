import { defineCheckoutConfig } from 'checkout-harness/config';

// Runs the bundled flows and yours in flows/. To test your own shop, pass { shop }: see docs/own-shop.md.
export default defineCheckoutConfig();
