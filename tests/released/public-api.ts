import type { Expect, TestType } from '@playwright/test';
import type * as now from 'checkout-harness';
import type * as nowConfig from 'checkout-harness/config';
import type { Shopper } from './then/fixtures/actors/shopper';
import type * as thenConfig from './then/fixtures/config';
import type * as then from './then/fixtures/index';

type Fixtures<Test> = Test extends TestType<infer PerFlow, infer PerWorker> ? PerFlow & PerWorker : never;
type Then = Fixtures<typeof then.test>;
type Now = Fixtures<typeof now.test>;

/** A program gets these from us, so it passes today's. */
type Passed<T> = T extends then.Payment
  ? now.Payment
  : T extends then.SavedToken
    ? now.SavedToken
    : T extends Shopper
      ? Now['shopper']
      : T extends { token?: then.SavedToken; person?: unknown }
        ? 'token' extends keyof T
          ? Omit<T, 'token'> & { token?: now.SavedToken }
          : T
        : T;

/** TypeScript would let a method take less than it did, and does not let a function. */
type Strictly<T> = {
  [Key in keyof T]: T[Key] extends (...given: infer Given) => infer Result
    ? (...given: { [Index in keyof Given]: Passed<Given[Index]> }) => Result
    : T[Key];
};
export type Functions<T> = {
  [Key in keyof T]: T[Key] extends (...given: infer G) => infer R ? (...given: G) => R : T[Key];
};

export type Fits<Wanted, Given extends Wanted> = Given;
type Keeps<Old, New extends Strictly<Old>> = New;
type Matchers<T> = T extends Expect<infer Added> ? Added : never;

export type WhatAProgramIsGiven = [
  Fits<keyof typeof now, keyof typeof then>,
  Fits<keyof Now, keyof Then>,
  Fits<Pick<Then, 'cards' | 'sandbox' | 'needs' | 'inbox'>, Now>,
  Keeps<Then['shopper'], Functions<Now['shopper']>>,
  Keeps<Then['bank'], Functions<Now['bank']>>,
  Keeps<Then['merchant'], Functions<Now['merchant']>>,
  Keeps<Then['standin'], Functions<Now['standin']>>,
  Keeps<then.ProviderClient, Functions<now.ProviderClient>>,
  Keeps<then.ProviderClient['simulator'], Functions<now.ProviderClient['simulator']>>,
  Keeps<then.Payment, Functions<now.Payment>>,
  Keeps<then.SavedToken, Functions<now.SavedToken>>,
  Keeps<Matchers<typeof then.expect>, Functions<Matchers<typeof now.expect>>>,
  Fits<then.Checkout, now.Checkout>,
  Fits<then.ProviderAccount, now.ProviderAccount>,
  Fits<then.Customer, now.Customer>,
  Fits<then.Order, now.Order>,
  Fits<then.Card, now.Card>,
  Fits<then.Outcome, now.Outcome>,
  Fits<then.CheckoutMethod, now.CheckoutMethod>,
];

export type WhatAProgramPasses = [
  Fits<Functions<now.Shop>, Functions<then.Shop>>,
  Fits<nowConfig.CheckoutConfig, thenConfig.CheckoutConfig>,
  Fits<typeof thenConfig.defineCheckoutConfig, typeof nowConfig.defineCheckoutConfig>,
  Fits<Parameters<Now['play']>, Parameters<Then['play']>>,
  Fits<now.Purchase, then.Purchase>,
  Fits<now.Person, then.Person>,
  Fits<now.Customer, then.Customer>,
  Fits<now.Order, then.Order>,
  Fits<now.Card, then.Card>,
  Fits<now.Faults, then.Faults>,
  Fits<now.Outcome, then.Outcome>,
  Fits<now.CheckoutMethod, then.CheckoutMethod>,
  Fits<
    keyof now.Purchase | keyof now.Faults | keyof now.Shop,
    keyof then.Purchase | keyof then.Faults | keyof then.Shop
  >,
];
