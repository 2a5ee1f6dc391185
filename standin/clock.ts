import { becomeSafeIfDue } from './considered-safe';
import type { Order } from './model';
import type { StandinState } from './state';
import { runDueTransfers } from './transfers';

const SWEEP_MS = 200;

/** Applies what time alone changes in an order: its expiry, safe, captures and refunds. Returns whether any changed. */
export function applyDueChanges(order: Order, now = Date.now()): boolean {
  const expires = !order.hasExpired && order.expires.getTime() <= now;
  if (expires) order.hasExpired = true;
  const changes = [expires, becomeSafeIfDue(order, now), ...order.payments.map((each) => runDueTransfers(each, now))];
  order.nextDueMs = nextDueMsOf(order);
  return changes.includes(true);
}

function nextDueMsOf({ expires, hasExpired, safeDue, safeAt, payments }: Order): number {
  const transfers = payments.flatMap(({ captures, refunds }) => [...captures, ...refunds]);
  const dates = [!hasExpired && expires, !safeAt && safeDue, ...transfers.map(({ due }) => due)];
  return Math.min(...dates.map((date) => (date ? date.getTime() : Number.POSITIVE_INFINITY)));
}

/** Applies and notifies due changes in real time. A timer per order would keep evicted orders in memory. */
export function startSweep({ store, notifier }: StandinState): { stop(): void } {
  const timer = setInterval(() => {
    const now = Date.now();
    for (const order of store.orders.values()) {
      if (order.nextDueMs <= now && applyDueChanges(order, now)) notifier.notifyInBackground(order);
    }
  }, SWEEP_MS).unref();
  return { stop: () => clearInterval(timer) };
}

/** Makes a new due date of an order known to the sweep. One that the sweep could be late for gets a timer. */
export function schedule({ notifier }: StandinState, order: Order, due: Date | undefined): void {
  order.nextDueMs = 0;
  if (!due || due.getTime() - Date.now() > SWEEP_MS) return;
  const apply = (): void => {
    // A timer can fire a millisecond before the system's clock gets there.
    if (applyDueChanges(order, Math.max(Date.now(), due.getTime()))) notifier.notifyInBackground(order);
  };
  setTimeout(apply, Math.max(0, due.getTime() - Date.now())).unref();
}

/** Makes an order older by moving its dates back, so that a shop which compares them with its own clock sees that age. */
export function ageOrder(order: Order, milliseconds: number): void {
  const earlier = (date: Date): Date => new Date(date.getTime() - milliseconds);
  for (const field of ['created', 'expires', 'approvedAt', 'safeDue', 'safeAt'] as const) {
    const date = order[field];
    if (date) order[field] = earlier(date);
  }
  for (const payment of order.payments) {
    payment.settled &&= earlier(payment.settled);
    for (const transfer of [...payment.captures, ...payment.refunds, ...payment.chargebacks]) {
      transfer.modified = earlier(transfer.modified);
      transfer.due &&= earlier(transfer.due);
    }
  }
}
