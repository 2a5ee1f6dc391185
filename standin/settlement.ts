import { schedule } from './clock';
import { recordApproval } from './considered-safe';
import { methodNamed } from './methods';
import type { Order, Payment } from './model';
import type { StandinState } from './state';
import { defaultCapture } from './transfers';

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
  answer: boolean,
  delayMs = standin.options.settleMs,
): void {
  if (payment.approved !== undefined) return;
  const approved = answer && !payment.hasBankError;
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
  else payment.reason = reason ?? declineReasonOf(payment);

  const token = payment.order.registeredToken;
  if (token?.state === 'PENDING') {
    Object.assign(token, approved ? { state: 'VALID' } : { state: 'INVALID', reason: 'The validation payment failed' });
  }
  const notified = payment.holds?.notification ? Promise.resolve() : standin.notifier.notify(payment.order);
  notified.then(() => releaseWaiters(payment), console.error);
}

function declineReasonOf({ awaits, hasBankError }: Payment): string {
  if (hasBankError) return 'Technical error at the bank';
  return awaits ? DECLINE_REASONS[awaits] : '05 - Do not honour';
}

function releaseWaiters(payment: Payment): void {
  payment.isReportable = true;
  for (const wake of payment.waiters) wake();
}

function authorize(standin: StandinState, payment: Payment): void {
  const { order, method } = payment;
  payment.confidence = methodNamed(method)?.confidence;
  if (!payment.confidence) recordApproval(standin, payment);
  const capture = movesMoney(order) ? defaultCapture(standin, payment) : undefined;
  if (capture) payment.captures.push(capture);
  schedule(standin, order, capture?.due);
  if (order.subscription) order.subscription.mandate ??= method;
}

/** Returns false for a token registration of up to 2 cents, which only verifies the shopper's account. */
export const movesMoney = ({ registeredToken, amount }: Order): boolean => !registeredToken || amount > 2;
