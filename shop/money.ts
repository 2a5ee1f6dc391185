import { poll } from '../helpers/basics/poll';
import type { PaymentDetails } from '../helpers/provider/responses';
import { isFailed } from '../helpers/provider/states';
import { live, type Transfers, total } from '../helpers/provider/transfers';
import type { Basket, ProviderOrder } from './basket';

const CAPTURE_TIMEOUT_MS = 20_000;
/** How often a payment's captures, or its refunds, may fail before the shop stops asking. */
const MAX_FAILURES = 3;

export type OrderPayment = PaymentDetails & { order: ProviderOrder };

const hasCapture = ({ captures }: PaymentDetails, wanted: string): boolean =>
  captures.some(({ state }) => state === wanted);

export const mayRetry = (transfers: Transfers): boolean => transfers.length - live(transfers).length < MAX_FAILURES;

export const hasCaptureFailed = ({ captures }: PaymentDetails): boolean =>
  captures.length > 0 && live(captures).length === 0;

export const isChargedBack = ({ chargebacks }: PaymentDetails): boolean => live(chargebacks).length > 0;

export const hasFailed = (payment: PaymentDetails): boolean =>
  isFailed(payment.authorization.state) || hasCaptureFailed(payment);

/** A transfer or a debit is AUTHORIZED before any money has come, and only its confidence tells. */
export function isApproved(payment: PaymentDetails): boolean {
  const { state, confidence } = payment.authorization;
  if (state !== 'AUTHORIZED' || hasCaptureFailed(payment)) return false;
  return !confidence?.endsWith('_PENDING') || hasCapture(payment, 'CAPTURED');
}

/** Whether the money stays with the shopper unless the shop captures it. */
export const isOnlyReserved = ({ capturesByHand }: Basket, { captures }: PaymentDetails): boolean =>
  capturesByHand === true && captures.length === 0;

/** Captures a payment, unless the provider has done so or will. */
export async function ensureCapture(basket: Basket, payment: OrderPayment): Promise<void> {
  if (live(payment.captures).length === 0) await request(basket, payment, 'captures');
}

/**
 * Refunds what is missing for the payment's refunds to add up to `due`. The provider refunds only what is captured,
 * so this may have to capture first. It then calls `onCaptured` later, since the account may have no Update URL.
 */
export async function refundUpTo(
  basket: Basket,
  payment: OrderPayment,
  due: number,
  onCaptured: () => Promise<unknown>,
): Promise<void> {
  const { id, order } = payment;
  const amount = due - total(live(payment.refunds));
  if (amount <= 0 || !isApproved(payment) || isChargedBack(payment)) return;
  if (hasCapture(payment, 'CAPTURED')) return request(basket, payment, 'refunds', amount);

  if (!hasCapture(payment, 'STARTED')) await request(basket, payment, 'captures');
  if (basket.awaitedCaptures.has(id)) return;
  basket.awaitedCaptures.add(id);
  const read = async (): Promise<PaymentDetails | undefined> =>
    (await basket.provider.readOrder(order.key)).payments.find((listed) => listed.id === id);
  poll(read, (now) => Boolean(now && (hasCapture(now, 'CAPTURED') || hasCaptureFailed(now))), CAPTURE_TIMEOUT_MS)
    .then(onCaptured)
    // The next notification or visit tries again.
    .catch(() => {});
}

/** Asks for a capture or a refund. It asks for no other until the provider lists that one, which may take a moment. */
async function request(
  { provider, requested }: Basket,
  payment: OrderPayment,
  list: 'captures' | 'refunds',
  amount = payment.order.amount,
): Promise<void> {
  const key = `${payment.id} ${list} ${payment[list].length}`;
  if (requested.has(key) || !mayRetry(payment[list])) return;
  const part = amount < payment.order.amount ? { amount, currency: payment.order.currency } : {};
  await (list === 'captures' ? provider.capture(payment) : provider.refund(payment, part));
  requested.add(key);
}
