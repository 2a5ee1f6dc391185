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
  return changes.includes(true);
}

/** Applies and notifies due changes in real time. A timer per order would keep evicted orders in memory. */
export function startSweep({ store, notifier }: StandinState): { stop(): void } {
  const timer = setInterval(() => {
    for (const order of store.orders.values()) if (applyDueChanges(order)) notifier.notifyInBackground(order);
  }, SWEEP_MS).unref();
  return { stop: () => clearInterval(timer) };
}

/** Looks at an order at `due`, if the sweep could be late for that. */
export function sweepSoon({ store, notifier }: StandinState, orderKey: string, due: Date | undefined): void {
  if (!due || due.getTime() - Date.now() > SWEEP_MS) return;
  setTimeout(
    () => {
      const order = store.orders.get(orderKey);
      // A timer can fire a millisecond before the system's clock gets there.
      if (order && applyDueChanges(order, Math.max(Date.now(), due.getTime()))) notifier.notifyInBackground(order);
    },
    Math.max(0, due.getTime() - Date.now()),
  ).unref();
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
