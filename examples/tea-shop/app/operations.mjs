import { setTimeout as pause } from 'node:timers/promises';
import { logFailure, syncOrder } from './sync.mjs';

/** @import { Order } from './orders.mjs' */
/** @typedef {{ isAllowed(order: Order, cents: number): boolean, apply(order: Order, cents: number): void }} Operation */

/** How long a job waits in the queue. */
const QUEUE_DELAY_MS = 100;

/** @type {(order: Order) => number} */
export const leftToRefund = ({ cents, refunded, toRefund }) => cents - refunded - toRefund;

/** What staff can do. The synchronization that follows moves the money. @satisfies {Record<string, Operation>} */
export const OPERATIONS = {
  ship: {
    isAllowed: (order) => order.state === 'paid' && !order.shipped && leftToRefund(order) > 0,
    apply(order) {
      order.shipped = true;
    },
  },
  cancel: {
    isAllowed: ({ state, shipped, isClosed }) => !shipped && !isClosed && state !== 'refunded' && state !== 'disputed',
    apply(order) {
      order.isClosed = true;
      if (order.session.orderToken === order.token) order.session.orderToken = undefined;
    },
  },
  refund: {
    isAllowed: (order, cents) => order.state === 'paid' && cents > 0 && cents <= leftToRefund(order),
    apply(order, cents) {
      order.toRefund += cents;
    },
  },
};

/** Queues an operation, or returns false if the order's state forbids it. @type {(operation: Operation, order: Order, cents: number) => boolean} */
export function enqueue({ isAllowed, apply }, order, cents) {
  if (!isAllowed(order, cents)) return false;
  pause(QUEUE_DELAY_MS)
    // The state may have changed while the job waited.
    .then(() => syncOrder(order, () => isAllowed(order, cents) && apply(order, cents)))
    .catch((error) => logFailure(order, error));
  return true;
}
