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

/** Takes the bank's answer. Only the first counts, and the final state follows a moment later. */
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

/** Moves a payment to its final state at once. wait-for learns of it after the Update URL has. */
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
  payment.isReported = true;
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

/** A token's registration of up to 2 cents only proves the account. */
export const movesMoney = ({ registeredToken, amount }: Order): boolean => !registeredToken || amount > 2;

/** A payment's captures as of now. Done on reading, so that no timer keeps a forgotten order alive. */
export function capturesOf({ options }: StandinState, payment: Payment): Transfer[] {
  for (const capture of options.capture === 'today' ? payment.captures : []) {
    const due = capture.modified.getTime() + CAPTURE_RUN_MS;
    // A debit that is sent to the bank is still not paid.
    const state = payment.confidence === 'ACQUIRER_APPROVED' ? 'CAPTURED' : 'STARTED';
    if (capture.state === 'NEW' && due <= Date.now()) Object.assign(capture, { state, modified: new Date(due) });
  }
  return payment.captures;
}
