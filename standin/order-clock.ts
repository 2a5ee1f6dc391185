import type { Order } from './model';
import { capturesOf } from './settlement';
import type { StandinState } from './state';

/**
 * Makes an order older. Its dates move back in place of the clock moving on, so that a shop which compares them with
 * its own clock sees the same age. Resolves once any change has been notified.
 */
export async function ageOrder(standin: StandinState, order: Order, milliseconds: number): Promise<void> {
  const before = timeDependentState(standin, order);
  const earlier = (date: Date): Date => new Date(date.getTime() - milliseconds);
  Object.assign(order, { created: earlier(order.created), expires: earlier(order.expires) });
  for (const payment of order.payments) {
    payment.settled &&= earlier(payment.settled);
    for (const transfer of [...payment.captures, ...payment.refunds]) transfer.modified = earlier(transfer.modified);
  }
  if (timeDependentState(standin, order) !== before) await standin.notifier.notify(order);
}

/** What time alone can change. */
function timeDependentState(standin: StandinState, { expires, payments }: Order): string {
  const captures = payments.flatMap((payment) => capturesOf(standin, payment).map(({ state }) => state));
  return String([expires.getTime() <= Date.now(), captures]);
}
