import { orderStateOf } from '../helpers/provider/states';
import { live, total } from '../helpers/provider/transfers';
import type { Basket, OrderState } from './basket';
import {
  ensureCapture,
  hasCaptureFailed,
  hasFailed,
  isApproved,
  isChargedBack,
  isOnlyReserved,
  mayRetry,
  type OrderPayment,
  refundUpTo,
} from './money';

/**
 * Brings the books up to date, and returns the order's state once there has been an attempt. It asks the provider each
 * time: neither a return URL nor a notification says how a payment ended.
 */
export async function stateOf(basket: Basket): Promise<OrderState | undefined> {
  if (!hasAttempt(basket)) return basket.isCanceled ? 'canceled' : undefined;
  return withBooks(basket, async (payments) => {
    // The next notification or visit tries again.
    await moveMoney(basket, payments).catch(() => {});
    return basket.books.state;
  });
}

/** Applies a change by staff to books that are up to date, and moves the money. `change` returns false to refuse. */
export function changeOrder(basket: Basket, change: () => boolean): Promise<boolean> {
  return withBooks(basket, async (payments) => {
    if (!change()) return false;
    book(basket, payments);
    await moveMoney(basket, payments);
    return true;
  });
}

export const hasAttempt = ({ latestPaymentId, isInMenu, mayHavePayment }: Basket): boolean =>
  Boolean(latestPaymentId || isInMenu || mayHavePayment);

/** Books what the provider says, then runs `work`. One runs at a time, so that an old response undoes nothing. */
function withBooks<T>(basket: Basket, work: (payments: OrderPayment[]) => Promise<T>): Promise<T> {
  const result = basket.lock.then(async () => {
    const payments = await readPayments(basket);
    book(basket, payments);
    return work(payments);
  });
  // The caller gets the error.
  basket.lock = result.catch(() => {});
  return result;
}

async function readPayments(basket: Basket): Promise<OrderPayment[]> {
  const read = await Promise.all(
    basket.orders.map(async (order) => ({ order, ...(await basket.provider.readOrder(order.key)) })),
  );
  const latest = read.at(-1);
  if (latest && read.length === basket.orders.length) {
    const hasExpired = Date.parse(latest.expires_on ?? '') < Date.now();
    basket.needsNewOrder = hasExpired || orderStateOf(latest.payments) === 'authorized';
  }
  return read.flatMap(({ order, payments }) => payments.map((payment) => ({ ...payment, order })));
}

/** Books the first approved payment, for the amount of its own order, and all that has happened to it since. */
function book(basket: Basket, payments: OrderPayment[]): void {
  const { books } = basket;
  if (!basket.isCanceled) basket.paidBy ??= payments.find(isApproved)?.id;
  const payment = payments.find(({ id }) => id === basket.paidBy);
  if (!payment) {
    if (!basket.paidBy) books.state = basket.isCanceled || hasAttemptFailed(basket, payments) ? 'canceled' : 'pending';
    return;
  }

  const { amount, currency } = payment.order;
  const isLost = hasCaptureFailed(payment) || isChargedBack(payment);
  if (hasCaptureFailed(payment) && !books.shipped) basket.isCanceled = true;
  if (basket.isCanceled && !isOnlyReserved(basket, payment)) basket.refundDue = amount;
  // A refund that can no longer be made is taken back. One that was made at the provider is booked too.
  const due = isLost || !mayRetry(payment.refunds) ? 0 : basket.refundDue;
  Object.assign(books, { amount, currency, refunded: Math.max(due, total(live(payment.refunds))) });

  if (isChargedBack(payment)) books.state = 'disputed';
  else if (basket.isCanceled) books.state = 'canceled';
  else if (isLost) books.state = 'disputed';
  else books.state = books.refunded >= amount ? 'refunded' : 'paid';
  if (books.state === 'paid') books.fulfilments ||= 1;
}

function hasAttemptFailed({ isInMenu, latestPaymentId }: Basket, payments: OrderPayment[]): boolean {
  // An earlier transfer may still bring the money.
  if (payments.some((payment) => payment.authorization.state === 'AUTHORIZED' && !hasFailed(payment))) return false;
  if (isInMenu) return payments.every(hasFailed);
  return payments.some((payment) => payment.id === latestPaymentId && hasFailed(payment));
}

/** Captures what is shipped, makes the refunds that are due, and gives back every payment but the order's own. */
async function moveMoney(basket: Basket, payments: OrderPayment[]): Promise<void> {
  const update = (): Promise<unknown> => stateOf(basket);
  const moves = payments.map(async (payment) => {
    if (payment.id === basket.paidBy) {
      if (basket.books.shipped) await ensureCapture(basket, payment);
      await refundUpTo(basket, payment, basket.refundDue, update);
    } else if (!isOnlyReserved(basket, payment)) await refundUpTo(basket, payment, payment.order.amount, update);
  });
  // All have to end before the lock is released, also if one fails.
  await Promise.allSettled(moves);
  await Promise.all(moves);
}
