import { TEAS } from './basket.mjs';

/** @import { Order } from './orders.mjs' */

const DELIVERY = 100;

/** The packs of each tea, and the coupon's uses, that are left. @type {Map<string, number>} */
export const inventory = new Map([...TEAS.map(({ name }) => name), 'coupon'].map((name) => [name, DELIVERY]));

/** @type {(name: string, change: number) => void} */
function adjust(name, change) {
  const left = (inventory.get(name) ?? 0) + change;
  // More is delivered as soon as something runs out.
  inventory.set(name, left > 0 ? left : left + DELIVERY);
}

/** Takes or releases an order's teas and coupon, as its state requires. @type {(order: Order) => void} */
export function updateHolds(order) {
  const isHolding = order.shipped || (order.state !== 'canceled' && order.state !== 'refunded');
  const wanted = isHolding ? [...order.teas.map(({ name }) => name), ...(order.hasCoupon ? ['coupon'] : [])] : [];
  for (const [name, count] of Object.entries(order.holds)) adjust(name, count);
  order.holds = {};
  for (const name of wanted) {
    adjust(name, -1);
    order.holds[name] = (order.holds[name] ?? 0) + 1;
  }
}
