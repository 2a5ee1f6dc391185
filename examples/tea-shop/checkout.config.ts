import { defineCheckoutConfig } from 'checkout-harness/config';
import { teaShop } from './shop';

export default defineCheckoutConfig({ shop: teaShop });
