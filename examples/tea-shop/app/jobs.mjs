import { orders } from './orders.mjs';
import { logFailure, syncOrder } from './sync.mjs';

/** @import { Order } from './orders.mjs' */

const TIME_TO_PAY_MS = 3_600_000;
const INTERVAL_MS = 60_000;

/** @type {(order: Order) => boolean} */
const isToCancel = ({ state, isOverdue, attemptedAt }) =>
  state === 'pending' && !isOverdue && Date.now() - attemptedAt >= TIME_TO_PAY_MS;

/** Cancels each order that is unpaid an hour after its last attempt. A payment that comes later reopens it. */
export async function cancelOverdueOrders() {
  for (const order of [...orders.values()].filter(isToCancel)) {
    const mark = () => {
      order.isOverdue ||= isToCancel(order);
    };
    await syncOrder(order, mark).catch((error) => logFailure(order, error));
  }
}

export const scheduleJobs = () => setInterval(cancelOverdueOrders, INTERVAL_MS).unref();
