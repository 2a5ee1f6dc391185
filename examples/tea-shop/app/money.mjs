import { transfer } from './provider.mjs';

/** @import { Payment, Transfer } from './provider.mjs' */

/** How often a payment's captures, or its refunds, may fail before the shop stops asking. */
const MAX_FAILURES = 3;

/** Leaves out those that failed. @type {(transfers: Transfer[]) => Transfer[]} */
const live = (transfers) => transfers.filter(({ state }) => state !== 'ERROR' && state !== 'CANCELED');

/** @type {(payment: Payment) => number} */
export const refundedOf = ({ refunds }) => live(refunds).reduce((sum, { amount }) => sum + amount, 0);

/** @type {(payment: Payment) => boolean} */
export const isChargedBack = ({ chargebacks }) => live(chargebacks).length > 0;

/** @type {(payment: Payment) => boolean} */
export const hasCaptureFailed = ({ captures }) => captures.length > 0 && live(captures).length === 0;

/** @type {(payment: Payment) => boolean} */
export const hasFailed = (payment) =>
  /^CANCELED$|_(FAILED|ERROR)$/.test(payment.authorization.state) || hasCaptureFailed(payment);

/** @type {(payment: Payment, state: string) => boolean} */
const hasCapture = ({ captures }, state) => captures.some((capture) => capture.state === state);

/** A transfer or a debit is AUTHORIZED before any money has come. @type {(payment: Payment) => boolean} */
export const isApproved = (payment) =>
  payment.authorization.state === 'AUTHORIZED' &&
  !hasCaptureFailed(payment) &&
  (!payment.authorization.confidence?.endsWith('_PENDING') || hasCapture(payment, 'CAPTURED'));

/** The captures and refunds that the provider has accepted. @type {Set<string>} */
const requested = new Set();

/**
 * Asks for a capture or a refund, and returns whether it did. It asks for no other until the provider lists that one.
 * @type {(payment: Payment, what: 'captures' | 'refunds', cents?: number) => Promise<boolean>}
 */
async function request(payment, what, cents) {
  const listed = payment[what];
  const key = `${payment.id} ${what} ${listed.length}`;
  if (requested.has(key) || listed.length - live(listed).length >= MAX_FAILURES) return false;
  await transfer(payment, what, cents);
  requested.add(key);
  return true;
}

/** Captures a payment, unless the provider has done so or will. @type {(payment: Payment) => Promise<boolean>} */
export const ensureCapture = async (payment) => live(payment.captures).length === 0 && request(payment, 'captures');

/**
 * Refunds an amount, and returns whether it did. A card has to be captured first, so this is called again on that
 * capture's notification.
 * @type {(payment: Payment, cents: number) => Promise<boolean>}
 */
export async function refund(payment, cents) {
  if (cents <= 0 || !isApproved(payment) || isChargedBack(payment)) return false;
  if (hasCapture(payment, 'CAPTURED')) return request(payment, 'refunds', cents);
  if (!hasCapture(payment, 'STARTED')) await request(payment, 'captures');
  return false;
}

/**
 * Refunds what is left of a payment. One without any capture is only reserved, and lapses by itself.
 * @type {(payment: Payment) => Promise<boolean>}
 */
export const giveBack = async (payment) =>
  payment.captures.length > 0 && refund(payment, payment.authorization.amount - refundedOf(payment));
