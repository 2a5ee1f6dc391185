import type { Money } from '../helpers/basics/money';
import type { ProviderClient } from '../helpers/provider/client';
import type { NextStep } from '../helpers/provider/links';
import { itemsBody, orderBody } from '../helpers/provider/sample-data';
import type { AnyCheckout, Books } from '../helpers/purchase/shop';

/** The price of gift wrap, in minor units of any currency. */
export const GIFT_WRAP = 500;
/** The name of the shop action that adds gift wrap. */
export const ADD_TO_BASKET = 'add-to-basket';

/** An order at the provider, for the basket's total at the time it was created. */
export interface ProviderOrder extends Money {
  key: string;
  reference: string;
  /** The `url` in the provider's response. */
  menuUrl?: string;
}

/** One purchase at the reference shop. */
export interface Basket {
  checkout: AnyCheckout;
  /** The basket's page in the shop. */
  url: string;
  giftWraps: number;
  /** Oldest first. A new order is added when the basket changes or the last one expires. */
  orders: ProviderOrder[];
  books: Required<Books>;
  /** The payment that paid for the basket. Any other is refunded. */
  paidBy?: string;
  /** The ids of the payments whose refund has been started. */
  refunded: Set<string>;
  /** Whether the latest order has expired. */
  hasExpired?: boolean;
  provider: ProviderClient;
  /** Reports an error in the shop's server to the flow. */
  onFailure(error: unknown): void;
  /** Whether the shopper has tokens. If not, the checkout need not ask the provider for them. */
  hasTokens: boolean;
  /** The first visitor's session. Only that session may see and use saved banks. */
  session?: string;
  /** Payment attempts by form id, so that a form that is sent twice starts one payment. */
  attempts: Map<string, Promise<NextStep>>;
  latestPaymentId?: string;
  /** Set if the page is to encrypt cards. */
  encryptionScriptUrl?: string;
  /** Whether the latest attempt went to the hosted menu, where the shop does not learn the payment's id. */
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
  if (fits || basket.paidBy) return;

  const { description, shopper } = checkout;
  const reference = last ? `${checkout.reference}-${orders.length + 1}` : checkout.reference;
  // Each return URL ends in a query that the shop ignores, since the provider may append to it.
  const returnUrl = (outcome: string): string => `${url}?return=${outcome}`;
  const body = orderBody({
    ...total,
    order_reference: reference,
    description,
    language: /^[a-z]{2}\b/.exec(shopper.locale)?.[0] ?? 'en',
    billing_address_key: shopper.addressKey,
    return_urls: {
      success: returnUrl('success'),
      pending: returnUrl('pending'),
      canceled: returnUrl('canceled'),
      error: returnUrl('error'),
    },
  });
  const { order_key: key, url: menuUrl } = await provider.createOrder(body);
  // A shopper with a date of birth may choose to pay later. That needs items, which must precede any payment.
  if (shopper.dateOfBirth) await provider.addItems(key, itemsBody(total));
  orders.push({ ...total, key, reference, menuUrl });
  basket.hasExpired = false;
  if (!basket.paidBy) Object.assign(basket.books, total);
}
