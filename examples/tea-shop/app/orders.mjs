import { randomInt, randomUUID } from 'node:crypto';
import { totalOf } from './basket.mjs';
import { createOrder, readOrder, transfer } from './provider.mjs';

/** @import { Session } from './basket.mjs' */
/** @import { Payment } from './provider.mjs' */
/**
 * @typedef {{ name: string, email: string, country: string, note: string }} Customer
 * @typedef {{ reference: string, orderKey: string, wasLeft?: boolean }} Attempt
 * @typedef {object} Order
 * @property {string} number
 * @property {string} token Unguessable, so that a shopper who comes back without cookies still finds the order.
 * @property {Session} session
 * @property {Customer} customer
 * @property {number} cents
 * @property {'pending' | 'paid' | 'canceled'} state
 * @property {Attempt[]} attempts
 * @property {number} parcels
 * @property {string} [paidBy] The payment that paid for the order. Any other is refunded.
 * @property {Order} [replacedBy] Set once its basket has changed and been ordered anew.
 */

/** By token. @type {Map<string, Order>} */
export const orders = new Map();
// The provider refuses a reference that it has seen, also from an earlier start of this shop.
let lastNumber = randomInt(100_000_000, 900_000_000) * 1000;

/** Returns the session's open order, or a new one. @type {(session: Session, customer: Customer) => Order} */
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
    cents: totalOf(session.teas),
    state: 'pending',
    attempts: [],
    parcels: 0,
  };
  const outdated = orders.get(session.lastOrderToken ?? '');
  if (outdated && outdated.state !== 'paid') Object.assign(outdated, { state: 'canceled', replacedBy: order });
  orders.set(token, order);
  Object.assign(session, { orderToken: token, lastOrderToken: token });
  return order;
}

/** Adds an attempt, with its own order at the provider. @type {(order: Order, origin: string) => Promise<{ orderKey: string, menuUrl: string }>} */
export async function addAttempt(order, origin) {
  const reference = `${order.number}-${order.attempts.length + 1}`;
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
  if (order.state === 'canceled') order.state = 'pending';
  return { orderKey, menuUrl };
}

/** Asks the provider, as a return or a notification proves nothing. @type {(order: Order) => Promise<Order>} */
export async function syncOrder(order) {
  const attempts = [...order.attempts];
  const read = await Promise.all(attempts.map(({ orderKey }) => readOrder(orderKey)));
  for (const [index, { payments = [] }] of read.entries()) {
    for (const payment of payments.filter(({ authorization }) => authorization.state === 'AUTHORIZED')) {
      if (!order.paidBy && !order.replacedBy && payment.authorization.amount === order.cents) ship(order, payment.id);
      if (payment.id !== order.paidBy) await refund(attempts[index]?.orderKey ?? '', payment);
    }
  }
  // A response that is older than a payment or a new attempt must not undo it.
  if (!order.paidBy && !order.replacedBy && attempts.length === order.attempts.length) {
    const latest = read.at(-1)?.payments ?? [];
    const isCanceled =
      latest.length > 0
        ? latest.every(({ authorization }) => authorization.state === 'CANCELED')
        : attempts.at(-1)?.wasLeft;
    if (isCanceled) order.state = 'canceled';
    else if (latest.length > 0) order.state = 'pending';
  }
  return order;
}

/** @type {(order: Order, paymentId: string) => void} */
function ship(order, paymentId) {
  Object.assign(order, { state: 'paid', paidBy: paymentId, parcels: order.parcels + 1 });
  if (order.session.orderToken === order.token) Object.assign(order.session, { teas: [], orderToken: undefined });
}

/** The captures and refunds that have been requested already. @type {Set<string>} */
const requested = new Set();

/**
 * Refunds a payment. A card has to be captured first, and that capture's notification calls this again.
 * @type {(orderKey: string, payment: Payment) => Promise<void>}
 */
async function refund(orderKey, { id, captures = [] }) {
  const what = captures.some(({ state }) => state === 'CAPTURED') ? 'refunds' : 'captures';
  if (requested.has(id + what) || captures.some(({ state }) => state === 'STARTED')) return;
  requested.add(id + what);
  await transfer(orderKey, id, what).catch(() => requested.delete(id + what));
}
