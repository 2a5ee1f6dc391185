import type * as now from 'checkout-harness';
import type * as nowConfig from 'checkout-harness/config';
import type { Fits, Functions } from './public-api';
import type * as thenConfig from './then/fixtures/config';
import type * as then from './then/fixtures/index';

export type WhatWasAdded = [
  Fits<now.Books, then.Books>,
  Fits<then.Books, now.Books>,
  Fits<keyof now.Books, keyof then.Books>,
  Fits<then.Checkout<'paypal'>, now.Checkout<'paypal'>>,
  Fits<Functions<now.Shop<'paypal'>>, Functions<then.Shop<'paypal'>>>,
  Fits<nowConfig.CheckoutConfig<'paypal'>, thenConfig.CheckoutConfig<'paypal'>>,
];
