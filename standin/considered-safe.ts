import type { Order, Payment } from './model';
import type { StandinState } from './state';

/** Records that the acquirer has approved a payment. The first approval makes the order safe, now or after a delay. */
export function recordApproval({ options }: StandinState, payment: Payment): void {
  const { order } = payment;
  payment.confidence = 'ACQUIRER_APPROVED';
  order.approvedAt ??= new Date();
  order.safeDue ??= new Date(Date.now() + (order.faults.safeAfterMs ?? options.safeAfterMs));
  order.nextDueMs = 0;
  becomeSafeIfDue(order, Date.now());
}

/** Safe belongs to the order, so the hold of one payment applies to all, unless that payment has failed. */
const isSafeHeld = ({ payments }: Order): boolean =>
  payments.some(({ afterSaleHolds, state }) => afterSaleHolds.safe && state !== 'CANCELED');

/** Returns whether the order has become safe by this call. */
export function becomeSafeIfDue(order: Order, now: number): boolean {
  if (order.safeAt || !order.safeDue || order.safeDue.getTime() > now || isSafeHeld(order)) return false;
  order.safeAt = order.safeDue;
  return true;
}

export function safeLevelOf({ options }: StandinState, order: Order): { level: string; since: Date } | undefined {
  if (order.safeAt) return { level: options.safeLevel, since: order.safeAt };
  const showsFast = isSafeHeld(order) || (order.faults.fastFirst ?? options.fastFirst);
  return order.approvedAt && showsFast ? { level: 'FAST', since: order.approvedAt } : undefined;
}
