import { randomUUID } from 'node:crypto';
import { getCookie, setCookie } from 'hono/cookie';

/** @import { Context } from 'hono' */
/** @typedef {{ teas: Tea[], hasCoupon?: boolean }} Basket */
/** @typedef {Basket & { orderToken?: string, orderTokens: string[] }} Session `orderToken` is that of the basket's order. */
/** @typedef {{ name: string, cents: number }} Tea */

/** @type {Tea[]} */
export const TEAS = [
  { name: 'Sencha', cents: 845 },
  { name: 'Assam', cents: 690 },
  { name: 'Rooibos', cents: 525 },
];
const SHIPPING_CENTS = 495;
export const COUPON = { code: 'WELCOME', cents: 200 };

/** @type {Map<string, Session>} */
const sessions = new Map();

/** @type {(c: Context) => Session} */
export function sessionOf(c) {
  const known = sessions.get(getCookie(c, 'teasession') ?? '');
  if (known) return known;
  const [id, session] = [randomUUID(), { teas: [], orderTokens: [] }];
  sessions.set(id, session);
  setCookie(c, 'teasession', id, { httpOnly: true, sameSite: 'Lax' });
  return session;
}

/** @type {(basket: Basket) => { name: string, cents: number }[]} */
export const linesOf = ({ teas, hasCoupon }) => [
  ...teas,
  ...(hasCoupon ? [{ name: `Coupon ${COUPON.code}`, cents: -COUPON.cents }] : []),
  { name: 'Shipping', cents: SHIPPING_CENTS },
];

/** @type {(basket: Basket) => number} */
export const totalOf = (basket) => linesOf(basket).reduce((sum, { cents }) => sum + cents, 0);
