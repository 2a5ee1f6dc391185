import { transfer } from './provider.mjs';

/** @import { Payment } from './provider.mjs' */

/** What the provider has been asked already. @type {Set<string>} */
const asked = new Set();

/**
 * A card has to be captured before it can be refunded. The capture is notified, which leads here again.
 * @type {(orderKey: string, payment: Payment) => Promise<void>}
 */
export async function giveBack(orderKey, { id, captures = [] }) {
  const what = captures.some(({ state }) => state === 'CAPTURED') ? 'refunds' : 'captures';
  if (asked.has(id + what) || captures.some(({ state }) => state === 'STARTED')) return;
  asked.add(id + what);
  await transfer(orderKey, id, what).catch(() => asked.delete(id + what));
}
