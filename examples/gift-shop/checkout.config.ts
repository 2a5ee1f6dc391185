import { defineCheckoutConfig } from 'checkout-harness/config';
import { giftShop } from './shop';

export default defineCheckoutConfig({ shop: giftShop() });
