import { methodNamed } from './methods';
import type { Order, Payment, Transfer } from './model';
import type { StandinState } from './state';

/** A default capture dated today can be replaced for this long. */
const CAPTURE_RUN_MS = 60_000;

const DECLINE_REASONS = {
  '3ds1': '01 - Card authentication failed',
  '3ds2': '01 - Card authentication failed',
  kbc: 'Refused in online banking',
  ideal: 'Canceled at the issuer',
  page: 'Canceled by the shopper',
};

/** Records the bank's answer, and settles the payment a moment later. Only the first answer counts. */
export function applyBankAnswer(
  standin: StandinState,
  payment: Payment,
  approved: boolean,
  delayMs = standin.options.settleMs,
): void {
  if (payment.approved !== undefined) return;
  payment.approved = approved;
  if (payment.holds?.settlement) return;
  const { faults, held } = payment.order;
  const finish = (): void => settle(standin, payment, approved);
  if (faults.holdSettlement) held.push(finish);
  else setTimeout(finish, faults.settleMs ?? delayMs).unref();
}

/** Moves a payment to its final state at once. The Update URL is called before wait-for answers. */
export function settle(standin: StandinState, payment: Payment, approved: boolean, reason?: string): void {
  payment.approved = approved;
  payment.settled = new Date();
  payment.state = approved ? 'AUTHORIZED' : 'CANCELED';
  if (approved) authorize(standin, payment);
  else payment.reason = reason ?? (payment.awaits ? DECLINE_REASONS[payment.awaits] : '05 - Do not honour');

  const token = payment.order.registeredToken;
  if (token?.state === 'PENDING') {
    Object.assign(token, approved ? { state: 'VALID' } : { state: 'INVALID', reason: 'The validation payment failed' });
  }
  const notified = payment.holds?.notification ? Promise.resolve() : standin.notifier.notify(payment.order);
  notified.then(() => releaseWaiters(payment), console.error);
}

function releaseWaiters(payment: Payment): void {
  payment.isReportable = true;
  for (const wake of payment.waiters) wake();
}

function authorize({ options }: StandinState, payment: Payment): void {
  const { order, method } = payment;
  const { confidence = 'ACQUIRER_APPROVED', capture } = methodNamed(method) ?? {};
  payment.confidence = confidence;
  if (movesMoney(order) && (capture || options.capture !== 'none')) {
    payment.captures.push({ amount: order.amount, state: capture ?? 'NEW', modified: new Date() });
  }
  if (order.subscription) order.subscription.mandate ??= method;
}

/** Returns false for a token registration of up to 2 cents, which only verifies the shopper's account. */
export const movesMoney = ({ registeredToken, amount }: Order): boolean => !registeredToken || amount > 2;

/** Returns a payment's captures, after taking those that are due. A timer would hold evicted orders in memory. */
export function capturesOf({ options }: StandinState, payment: Payment): Transfer[] {
  for (const capture of options.capture === 'today' ? payment.captures : []) {
    const due = capture.modified.getTime() + CAPTURE_RUN_MS;
    // A direct debit that has been sent to the bank is not paid yet.
    const state = payment.confidence === 'ACQUIRER_APPROVED' ? 'CAPTURED' : 'STARTED';
    if (capture.state === 'NEW' && due <= Date.now()) Object.assign(capture, { state, modified: new Date(due) });
  }
  return payment.captures;
}
