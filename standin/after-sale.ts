import { applyDueChanges } from './clock';
import { ensure } from './errors';
import type { AfterSaleHolds, Order, Payment, TransferKind } from './model';
import { capturedOf, isOpen, moveTo, transfersOf } from './transfers';

// What the control API can do to a payment after its sale. A function that may change nothing returns whether it did.

/** Adds to or ends a payment's holds. When a hold ends, a capture, refund or safe that it has delayed happens at once. */
export function setHolds(payment: Payment, holds: AfterSaleHolds): boolean {
  const { order, afterSaleHolds } = payment;
  const notBeforeNow = (date: Date): Date => new Date(Math.max(date.getTime(), Date.now()));
  if (afterSaleHolds.safe) order.safeDue &&= notBeforeNow(order.safeDue);
  for (const kind of ['capture', 'refund'] as const) {
    for (const transfer of afterSaleHolds[kind] ? transfersOf(payment, kind) : []) {
      transfer.due &&= notBeforeNow(transfer.due);
    }
  }
  for (const name of ['safe', 'capture', 'refund'] as const) afterSaleHolds[name] = holds[name] ?? afterSaleHolds[name];
  return applyDueChanges(order);
}

/** Also works on a payment whose money is pending, since the provider's staff can mark an order as safe. */
export function makeSafe({ order, state }: Payment): boolean {
  ensure(state === 'AUTHORIZED', 'The payment is not authorized, so its order cannot become safe');
  if (order.safeAt) return false;
  order.safeAt = new Date();
  return true;
}

/** Takes back all that was captured. The payment stays authorized and captured. */
export function chargeBack(payment: Payment): void {
  const amount = capturedOf(payment);
  ensure(amount > 0, 'Nothing of the payment is captured, so nothing can be charged back');
  ensure(payment.chargebacks.length === 0, 'The payment is charged back already');
  payment.chargebacks.push({ amount, state: 'CAPTURED', modified: new Date() });
  for (const refund of payment.refunds) if (refund.state === 'NEW') moveTo(refund, 'CANCELED');
}

/** Fails the open captures or refunds, and ends their hold so that the next request succeeds. */
export function failTransfers(payment: Payment, kind: TransferKind): void {
  const open = transfersOf(payment, kind).filter(isOpen);
  ensure(open.length > 0, `The payment has no ${kind} that is NEW or STARTED, so none can fail`);
  for (const transfer of open) moveTo(transfer, 'ERROR');
  payment.afterSaleHolds[kind] = false;
}

/** Brings forward the default captures and a delayed safe, apart from those that are held. */
export function runCaptures(order: Order): boolean {
  const now = new Date();
  if (order.safeDue && order.safeDue > now) order.safeDue = now;
  for (const { captures, afterSaleHolds } of order.payments) {
    for (const capture of afterSaleHolds.capture ? [] : captures) if (capture.state === 'NEW') capture.due &&= now;
  }
  return applyDueChanges(order);
}
