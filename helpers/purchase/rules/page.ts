import { howItWentBack, isAuthorized, kept } from '../charges';
import { awaitedBy, NOT_YET } from '../due';
import type { BookedOrder, Entry, History } from '../history';
import { isPaid, mayHaveBeenPaid, standingOf } from '../orders';
import type { Outcome } from '../shop';
import { NO_ORDERS, type Rule, withoutRecord } from './rule';

export const PAGE_AGREES: Rule = {
  name: 'page agrees with books',
  text: 'A page that the shop serves now agrees with its books.',
  needs: 'orders',
  check(history, now) {
    const { source, hasEnded, entries, paidWhen } = history;
    const { page, orders, payments } = now;
    if (!source) {
      const isUnfounded = page === 'paid' && !payments.some(isAuthorized);
      return isUnfounded ? { broken: 'The page says paid, and the provider has authorized nothing.' } : NO_ORDERS;
    }
    if (page !== 'paid' && orders.length === 0) return withoutRecord(history);
    if (!page) {
      // A page has none of the three outcomes for an order that was given up after it was paid.
      const wasNeverShown = hasEnded && !entries.some((entry) => entry.page) && !hasEndedAfterSale(history, now);
      const advice = history.hasOpenOrder ? '' : '; adding openOrder to the adapter may help';
      return wasNeverShown ? { unchecked: `no page showed the outcome${advice}` } : undefined;
    }
    if (orders.some((order) => isAbout(order, page)) || hasEndedAfterSale(history, now)) return undefined;
    // A shop that waits for the provider may thank the shopper in the meantime.
    const isWaiting = page === 'paid' && orders.some(({ state }) => state === 'pending');
    const awaited = isWaiting && paidWhen && awaitedBy(paidWhen, payments.filter(kept));
    if (awaited) return { unchecked: `the provider ${NOT_YET[awaited]} yet` };
    return { broken: `The page says ${page}, and ${standingOf(history, orders)}` };
  },
};

/** An order may stay open for another attempt, while its page reports the attempt that failed. */
const isAbout = ({ state }: BookedOrder, page: Outcome): boolean =>
  state === page || (state === 'pending' && page === 'canceled');

/** Whether an order was paid and then given up. Its page may still thank the shopper, or say canceled. */
function hasEndedAfterSale(history: History, { orders, payments }: Entry): boolean {
  const hasReason = payments.some(howItWentBack) || history.staff.some(({ operation }) => operation !== 'ship');
  return (
    !orders.some(isPaid) &&
    orders.some(
      (order) =>
        ['refunded', 'disputed'].includes(order.state) || (hasReason && mayHaveBeenPaid(history, order, payments)),
    )
  );
}
