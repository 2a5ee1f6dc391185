import { randomUUID } from 'node:crypto';
import { getCookie, setCookie } from 'hono/cookie';

/** @import { Context } from 'hono' */
/** @typedef {{ teas: Tea[], orderToken?: string, lastOrderToken?: string }} Session */
/** @typedef {{ name: string, cents: number }} Tea */

/** @type {Tea[]} */
export const TEAS = [
  { name: 'Sencha', cents: 845 },
  { name: 'Assam', cents: 690 },
  { name: 'Rooibos', cents: 525 },
];
export const SHIPPING_CENTS = 495;

/** @type {Map<string, Session>} */
const sessions = new Map();

/** @type {(c: Context) => Session} */
export function sessionOf(c) {
  const known = sessions.get(getCookie(c, 'teasession') ?? '');
  if (known) return known;
  const [id, session] = [randomUUID(), { teas: [] }];
  sessions.set(id, session);
  setCookie(c, 'teasession', id, { httpOnly: true, sameSite: 'Lax' });
  return session;
}

/** @type {(teas: Tea[]) => number} */
export const totalOf = (teas) => teas.reduce((sum, { cents }) => sum + cents, SHIPPING_CENTS);
