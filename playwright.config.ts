import { defineCheckoutConfig } from './fixtures/config';

export default defineCheckoutConfig();
