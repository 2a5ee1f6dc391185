import { randomInt, randomUUID } from 'node:crypto';
import { totalOf } from './basket.mjs';
import { updateHolds } from './inventory.mjs';
import { createOrder } from './provider.mjs';

/** @import { Session, Tea } from './basket.mjs' */
/**
 * @typedef {{ name: string, email: string, country: string, note: string }} Customer
 * @typedef {{ reference: string, orderKey: string, wasLeft?: boolean }} Attempt
 * @typedef {object} Order
 * @property {string} number
 * @property {string} token Unguessable, so that a shopper who comes back without cookies still finds the order.
 * @property {Session} session
 * @property {Customer} customer
 * @property {Tea[]} teas
 * @property {boolean} [hasCoupon]
 * @property {number} cents
 * @property {'pending' | 'paid' | 'canceled' | 'refunded' | 'disputed'} state
 * @property {boolean} [isClosed] Canceled for good: by staff, or because its capture failed. A failed attempt leaves it open.
 * @property {Attempt[]} attempts
 * @property {number} attemptedAt When the latest attempt began.
 * @property {boolean} [isOverdue] The scheduled job has given up waiting for that attempt.
 * @property {number} referencesUsed The provider takes a reference once, even if its answer is lost.
 * @property {string} [paidBy] The payment that paid for the order. Any other is refunded.
 * @property {number} invoices
 * @property {boolean} shipped
 * @property {number} refunded
 * @property {number} toRefund What staff have refunded, and the provider has yet to accept.
 * @property {number} [refundsBeforeFailure] How many refunds were listed when a request for `toRefund` failed.
 * @property {Record<string, number>} holds What it has taken from the inventory.
 * @property {Promise<unknown>} lock Resolves once the order is free to be synchronized.
 */

/** By token. @type {Map<string, Order>} */
export const orders = new Map();
// The provider refuses a reference that it has seen, also from an earlier start of this shop.
let lastNumber = randomInt(100_000_000, 900_000_000) * 1000;

/**
 * Returns the order for the session's basket, or a new one. An order for an earlier basket can still be paid.
 * @type {(session: Session, customer: Customer) => Order}
 */
export function orderFor(session, customer) {
  const open = orders.get(session.orderToken ?? '');
  if (open) return Object.assign(open, { customer });
  const token = randomUUID();
  /** @type {Order} */
  const order = {
    number: String(++lastNumber),
    token,
    session,
    customer,
    teas: [...session.teas],
    hasCoupon: session.hasCoupon,
    cents: totalOf(session),
    state: 'pending',
    attempts: [],
    attemptedAt: Date.now(),
    referencesUsed: 0,
    invoices: 0,
    shipped: false,
    refunded: 0,
    toRefund: 0,
    holds: {},
    lock: Promise.resolve(),
  };
  orders.set(token, order);
  session.orderToken = token;
  session.orderTokens.push(token);
  return order;
}

/** Adds an attempt, with its own order at the provider. @type {(order: Order, origin: string) => Promise<{ orderKey: string, menuUrl: string }>} */
export async function addAttempt(order, origin) {
  const reference = `${order.number}-${++order.referencesUsed}`;
  /** @type {(status: string) => string} */
  const result = (status) =>
    `${origin}/payment/result/${order.token}?${new URLSearchParams({ order_reference: reference, status })}`;
  const { order_key: orderKey, url: menuUrl } = await createOrder({
    order_reference: reference,
    description: `Tea order ${order.number}`,
    amount: order.cents,
    currency: 'EUR',
    language: 'en',
    email: order.customer.email,
    country: order.customer.country,
    return_urls: Object.fromEntries(
      ['success', 'pending', 'canceled', 'error'].map((status) => [status, result(status)]),
    ),
  });
  order.attempts.push({ reference, orderKey });
  Object.assign(order, { attemptedAt: Date.now(), isOverdue: false });
  if (order.state === 'canceled' && !order.isClosed) order.state = 'pending';
  updateHolds(order);
  return { orderKey, menuUrl };
}

/** Lists the orders that have this note, or all, oldest first. @type {(note?: string) => Order[]} */
export const ordersWith = (note) =>
  [...orders.values()].filter(({ customer }) => note === undefined || customer.note === note);

/** Returns the shopper's latest order that was paid, or else the latest. @type {(session: Session, note?: string) => Order | undefined} */
export function lastOrderOf(session, note) {
  const all = ordersWith(note).filter((order) => order.session === session);
  return all.findLast(({ state }) => state === 'paid') ?? all.at(-1);
}
