import type { Money } from '../helpers/basics/money';
import type { ProviderClient } from '../helpers/provider/client';
import type { NextStep } from '../helpers/provider/links';
import { itemsBody, orderBody } from '../helpers/provider/sample-data';
import type { AnyCheckout, Books } from '../helpers/purchase/shop';

/** In minor units of any currency. */
export const GIFT_WRAP = 500;
/** The action that adds it. */
export const ADD_TO_BASKET = 'add-to-basket';

/** The provider's order for the basket as it once was. */
export interface ProviderOrder extends Money {
  key: string;
  reference: string;
  /** The order's `url`. */
  menuUrl?: string;
}

/** One purchase at the reference shop. */
export interface Basket {
  checkout: AnyCheckout;
  /** Its page. */
  url: string;
  giftWraps: number;
  /** Oldest first. A basket that changes, or whose order expires, gets another. */
  orders: ProviderOrder[];
  books: Required<Books>;
  /** The payment that paid it. Any other is given back. */
  keptPaymentId?: string;
  /** The payments that are being given back, or have been. */
  refunded: Set<string>;
  hasExpired?: boolean;
  provider: ProviderClient;
  /** Told of each failure behind the shop's pages, so that the flow can name it. */
  onFailure(error: unknown): void;
  /** Whether the shopper has tokens, which saves asking the provider for every checkout. */
  hasTokens: boolean;
  /** The first visitor's session. Only it may see and use saved banks. */
  session?: string;
  /** By the id of the form that sent them, so that one form starts one payment however often it is sent. */
  attempts: Map<string, Promise<NextStep>>;
  latestPaymentId?: string;
  /** Set if the page is to encrypt cards. */
  encryptionScriptUrl?: string;
  /** Set while the latest attempt is the menu's, whose payments the shop does not see start. */
  isInMenu?: boolean;
}

export const newBasket = (given: Pick<Basket, 'checkout' | 'url' | 'provider' | 'onFailure'>): Basket => ({
  ...given,
  giftWraps: 0,
  orders: [],
  books: { state: 'pending', amount: given.checkout.amount, currency: given.checkout.currency, fulfilments: 0 },
  refunded: new Set(),
  hasTokens: false,
  attempts: new Map(),
});

export const totalOf = ({ checkout, giftWraps }: Basket): Money => ({
  amount: checkout.amount + giftWraps * GIFT_WRAP,
  currency: checkout.currency,
});

export function currentOrder({ orders }: Basket): ProviderOrder {
  const order = orders.at(-1);
  if (!order) throw new Error('The basket has no order yet.');
  return order;
}

/** Makes sure that the latest order is for the basket's total, and can be paid. */
export async function updateOrder(basket: Basket): Promise<void> {
  const { checkout, orders, provider, url } = basket;
  const total = totalOf(basket);
  const last = orders.at(-1);
  const fits = last?.amount === total.amount && last.currency === total.currency && !basket.hasExpired;
  if (fits || basket.keptPaymentId) return;

  const { description, shopper } = checkout;
  const reference = last ? `${checkout.reference}-${orders.length + 1}` : checkout.reference;
  // Each ends in a query that the shop ignores, since the provider may append to it.
  const back = (outcome: string): string => `${url}?return=${outcome}`;
  const { order_key: key, url: menuUrl } = await provider.createOrder(
    orderBody({
      ...total,
      order_reference: reference,
      description,
      language: /^[a-z]{2}\b/.exec(shopper.locale)?.[0] ?? 'en',
      billing_address_key: shopper.addressKey,
      return_urls: {
        success: back('success'),
        pending: back('pending'),
        canceled: back('canceled'),
        error: back('error'),
      },
    }),
  );
  // Such a shopper may choose to pay later, and items cannot be added once a payment has started.
  if (shopper.dateOfBirth) await provider.addItems(key, itemsBody(total));
  orders.push({ ...total, key, reference, menuUrl });
  basket.hasExpired = false;
  if (!basket.keptPaymentId) Object.assign(basket.books, total);
}
