import type { Money } from '../helpers/basics/money';
import type { ProviderClient } from '../helpers/provider/client';
import type { NextStep } from '../helpers/provider/links';
import { itemsBody, orderBody } from '../helpers/provider/sample-data';
import type { AnyCheckout, ShopOrder } from '../helpers/purchase/shop';

/** The price of gift wrap, in minor units of any currency. */
export const GIFT_WRAP = 500;
/** What the coupon takes off the total. It can be used once per order. */
export const COUPON_PERCENT = 10;

/** The shop's actions: the button that each clicks, by the action's name. */
export const ACTION_BUTTONS = { 'add-to-basket': 'Add gift wrap', 'use-coupon': 'Use your coupon' };

export type OrderState = ShopOrder['state'];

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
  hasCoupon: boolean;
  /** Oldest first. A new order is added when the basket changes, or the last one takes no more payments. */
  orders: ProviderOrder[];
  /** How often an order was asked for. One whose answer was lost has used up its reference. */
  orderRequests: number;
  books: Required<Omit<ShopOrder, 'id' | 'holds'>>;
  /** The payment that paid for the basket. Any other is refunded. */
  paidBy?: string;
  /** Whether the order is canceled for good: by staff, or because its capture failed. A failed attempt leaves it open. */
  isCanceled?: boolean;
  /** What the refunds of the order's own payment have to add up to. */
  refundDue: number;
  /** The captures and refunds that the provider has accepted. */
  requested: Set<string>;
  /** The ids of the payments whose refund has waited for their capture. */
  awaitedCaptures: Set<string>;
  /** Whether the account has no default capture. */
  capturesByHand?: boolean;
  /** Resolves once the books are free to be updated. */
  lock: Promise<unknown>;
  /** Whether the latest order takes no more payments: it has expired, or has an authorized one such as a transfer. */
  needsNewOrder?: boolean;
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
  /** Whether a request to start a payment has failed. It may have started one all the same. */
  mayHavePayment?: boolean;
  /** Set if the page is to encrypt cards. */
  encryptionScriptUrl?: string;
  /** Whether the latest attempt went to the hosted menu, where the shop does not learn the payment's id. */
  isInMenu?: boolean;
}

export const newBasket = (
  given: Pick<Basket, 'checkout' | 'url' | 'provider' | 'onFailure' | 'capturesByHand'>,
): Basket => ({
  ...given,
  giftWraps: 0,
  hasCoupon: false,
  orders: [],
  orderRequests: 0,
  books: {
    state: 'pending',
    amount: given.checkout.amount,
    currency: given.checkout.currency,
    fulfilments: 0,
    shipped: false,
    refunded: 0,
  },
  refundDue: 0,
  requested: new Set(),
  awaitedCaptures: new Set(),
  lock: Promise.resolve(),
  hasTokens: false,
  attempts: new Map(),
});

export function totalOf({ checkout, giftWraps, hasCoupon }: Basket): Money {
  const full = checkout.amount + giftWraps * GIFT_WRAP;
  const discount = hasCoupon ? Math.floor((full * COUPON_PERCENT) / 100) : 0;
  return { amount: full - discount, currency: checkout.currency };
}

/** Whether the basket can still be changed and paid. */
export const isOpen = ({ paidBy, isCanceled }: Basket): boolean => !paidBy && !isCanceled;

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
  const fits = last?.amount === total.amount && last.currency === total.currency && !basket.needsNewOrder;
  if (fits || !isOpen(basket)) return;

  const { description, shopper } = checkout;
  const reference = ++basket.orderRequests > 1 ? `${checkout.reference}-${basket.orderRequests}` : checkout.reference;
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
  basket.needsNewOrder = false;
  if (isOpen(basket)) Object.assign(basket.books, total);
}
