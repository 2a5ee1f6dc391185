import { updateHolds } from './inventory.mjs';
import {
  ensureCapture,
  giveBack,
  hasCaptureFailed,
  hasFailed,
  isApproved,
  isChargedBack,
  refund,
  refundedOf,
} from './money.mjs';
import { readPayments } from './provider.mjs';

/** @import { Order } from './orders.mjs' */
/** @import { Payment } from './provider.mjs' */

const TRIES = 4;
const RETRY_DELAY_MS = 200;

/** @type {(order: Order, error: Error) => void} */
export const logFailure = ({ number }, { message }) => console.error(`Order ${number}: ${message}`);

/**
 * Asks the provider, as a return or a notification proves nothing. `change` is applied once the order is up to date.
 * An order is synchronized by one caller at a time, so that an old response undoes nothing. What fails is tried again
 * a moment later.
 * @type {(order: Order, change?: () => void, triesLeft?: number) => Promise<Order>}
 */
export function syncOrder(order, change, triesLeft = TRIES) {
  let unapplied = change;
  const retry = () => {
    if (triesLeft === 1) return;
    setTimeout(
      () => syncOrder(order, unapplied, triesLeft - 1).catch((error) => logFailure(order, error)),
      RETRY_DELAY_MS,
    );
  };
  const result = order.lock.then(async () => {
    if (change) {
      await update(order);
      change();
      unapplied = undefined;
    }
    const { hasRefunded, needsRetry } = await moveMoney(order, await update(order));
    // A refund is booked once the provider lists it, and taken back if it fails.
    if (hasRefunded) await update(order);
    if (needsRetry) retry();
    return order;
  });
  // The caller gets the error too.
  order.lock = result.catch(retry);
  return result;
}

/** Sets the order's state from its payments, and returns those. @type {(order: Order) => Promise<Payment[]>} */
async function update(order) {
  const byAttempt = await Promise.all(order.attempts.map(({ orderKey }) => readPayments(orderKey)));
  const payments = byAttempt.flat();
  if (!order.isClosed) order.paidBy ??= payments.find((payment) => payment.isSafe && isApproved(payment))?.id;
  const own = payments.find(({ id }) => id === order.paidBy);
  if (own) bookPayment(order, own);
  else if (order.isClosed) order.state = 'canceled';
  // An attempt that was added during the read has made the order pending.
  else if (!order.paidBy && byAttempt.length === order.attempts.length) bookAttempts(order, byAttempt);
  updateHolds(order);
  return payments;
}

/** @type {(order: Order, payment: Payment) => void} */
function bookPayment(order, payment) {
  const { session } = order;
  if (session.orderToken === order.token) Object.assign(session, { teas: [], hasCoupon: false, orderToken: undefined });
  if (hasCaptureFailed(payment) && !order.shipped) order.isClosed = true;
  order.refunded = refundedOf(payment);
  // A request that seemed to fail was carried out, and only its answer was lost.
  if (payment.refunds.length > (order.refundsBeforeFailure ?? Number.POSITIVE_INFINITY)) order.toRefund = 0;
  order.refundsBeforeFailure = undefined;

  if (isChargedBack(payment)) order.state = 'disputed';
  else if (order.isClosed) order.state = 'canceled';
  else if (hasCaptureFailed(payment)) order.state = 'disputed';
  else order.state = order.refunded >= order.cents ? 'refunded' : 'paid';
  if (order.state === 'paid') order.invoices ||= 1;
}

/** Sets the state of an order that is not paid. @type {(order: Order, byAttempt: Payment[][]) => void} */
function bookAttempts(order, byAttempt) {
  const isMoneyComing = byAttempt
    .flat()
    .some((payment) => payment.authorization.state === 'AUTHORIZED' && !hasFailed(payment));
  const latest = byAttempt.at(-1) ?? [];
  const hasEnded = latest.length > 0 ? latest.every(hasFailed) : order.attempts.at(-1)?.wasLeft;
  order.state = (hasEnded || order.isOverdue) && !isMoneyComing ? 'canceled' : 'pending';
}

/**
 * Makes the captures and refunds that are due.
 * @type {(order: Order, payments: Payment[]) => Promise<{ hasRefunded: boolean, needsRetry: boolean }>}
 */
async function moveMoney(order, payments) {
  const result = { hasRefunded: false, needsRetry: false };
  for (const payment of order.paidBy || order.isClosed ? payments : []) {
    const isKept = payment.id === order.paidBy && !order.isClosed;
    try {
      if (await (isKept ? moveOwnMoney(order, payment) : giveBack(payment))) result.hasRefunded = true;
    } catch (error) {
      logFailure(order, /** @type {Error} */ (error));
      result.needsRetry = true;
    }
  }
  return result;
}

/** @type {(order: Order, payment: Payment) => Promise<boolean>} */
async function moveOwnMoney(order, payment) {
  if (order.shipped) await ensureCapture(payment);
  const hasRefunded = await refund(payment, Math.min(order.toRefund, order.cents - order.refunded)).catch((error) => {
    order.refundsBeforeFailure = payment.refunds.length;
    throw error;
  });
  if (hasRefunded) order.toRefund = 0;
  return hasRefunded;
}
