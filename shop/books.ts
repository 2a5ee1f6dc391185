import { poll } from '../helpers/basics/poll';
import type { PaymentDetails } from '../helpers/provider/responses';
import { isFailed } from '../helpers/provider/states';
import type { Outcome } from '../helpers/purchase/shop';
import type { Basket, ProviderOrder } from './basket';

const CAPTURE_TIMEOUT_MS = 20_000;

/**
 * Brings the books up to date, and returns the outcome once there has been an attempt. It asks the provider each time:
 * neither a return URL nor a notification says how a payment ended.
 */
export async function outcomeOf(basket: Basket): Promise<Outcome | undefined> {
  const { provider, latestPaymentId, isInMenu, books } = basket;
  if (!latestPaymentId && !isInMenu) return undefined;
  const orders = [...basket.orders];
  const read = await Promise.all(orders.map(async (order) => ({ order, ...(await provider.readOrder(order.key)) })));
  if (orders.length === basket.orders.length)
    basket.hasExpired = Date.parse(read.at(-1)?.expires_on ?? '') < Date.now();
  for (const { order, payments } of read) {
    for (const payment of payments) if (payment.authorization.state === 'AUTHORIZED') book(basket, order, payment);
  }
  if (basket.paidBy) return 'paid';

  const all = read.flatMap(({ payments }) => payments);
  const latest = isInMenu ? all : all.filter(({ id }) => id === latestPaymentId);
  const hasFailed = latest.every(({ authorization }) => isFailed(authorization.state));
  books.state = hasFailed && (isInMenu || latest.length > 0) ? 'canceled' : 'pending';
  return books.state;
}

/** Books the first authorized payment, for the amount of its own order, and refunds any later one. */
function book(basket: Basket, order: ProviderOrder, payment: PaymentDetails): void {
  const { books, paidBy, refunded } = basket;
  if (!paidBy) {
    basket.paidBy = payment.id;
    Object.assign(books, { state: 'paid', amount: order.amount, currency: order.currency });
    books.fulfilments++;
  } else if (payment.id !== paidBy && !refunded.has(payment.id)) {
    refunded.add(payment.id);
    // The next notification or visit tries again.
    refund(basket, order, payment).catch(() => refunded.delete(payment.id));
  }
}

/** Refunds a payment, after capturing it if needed: the provider refunds only what is captured. */
async function refund({ provider }: Basket, order: ProviderOrder, { id, captures }: PaymentDetails): Promise<void> {
  const isCaptured = (payment?: Pick<PaymentDetails, 'captures'>): boolean =>
    payment?.captures.some(({ state }) => state === 'CAPTURED') ?? false;
  if (!isCaptured({ captures })) {
    if (!captures.some(({ state }) => state === 'STARTED')) await provider.capture({ id, order });
    const read = async (): Promise<PaymentDetails | undefined> =>
      (await provider.readOrder(order.key)).payments.find((payment) => payment.id === id);
    await poll(read, isCaptured, CAPTURE_TIMEOUT_MS);
  }
  await provider.refund({ id, order });
}
