import { formatMoney } from '../../basics/money';
import { failed, open } from '../../provider/transfers';
import { chargedBack, isOnlyReserved, kept, taken, worthIn } from '../charges';
import { awaitedBy, mayCome, NOT_YET } from '../due';
import type { BookedOrder, Charge, Entry, History } from '../history';
import { dueFor, isPaid, standingOf } from '../orders';
import { type Finding, keptIn, NO_ORDERS, openRefundIn, type Rule, unlessUnnotified } from './rule';

// The rules against a shop that keeps money which it should not have.

export const MONEY_IS_BOOKED: Rule = {
  name: 'money booked or refunded',
  text: 'Money that the provider took is in the books as paid, or is refunded.',
  needs: 'orders',
  check(history, now) {
    if (!history.source) return NO_ORDERS;
    if (!history.hasEnded) return undefined;
    const paid = now.orders.filter(isPaid);
    const charges = now.payments.filter(kept);
    if (charges.length === 0) return paid.length === 0 ? openRefundIn(now.payments) : undefined;
    return paid.length === 0 ? unbooked(history, now, charges) : bookedShort(history, now, charges, paid);
  },
};

export const CHARGED_ONCE: Rule = {
  name: 'charged once',
  text: 'The shopper is charged once for a basket, net of refunds.',
  check(history, { orders, payments }) {
    const made = payments.filter((charge) => taken(charge) > 0);
    if (!history.hasEnded || made.length < 2) return undefined;
    const paid = orders.filter(isPaid);
    const charges = made.filter((charge) => kept(charge) > 0 && !(history.capturesByHand && isOnlyReserved(charge)));
    if (charges.length < 2) return openRefundIn(made);
    // A basket that grew may be paid for in parts.
    const due = dueFor(history, paid);
    const amount = worthIn(due.currency, charges, kept) + (paid[0]?.refunded ?? 0);
    if (paid.length === 1 && due.amount > 0 && amount === due.amount) return undefined;
    if (paid.length >= charges.length && areForDifferentBaskets(history, charges))
      return { note: `The shopper changed the basket, and paid for ${paid.length} orders: ${keptIn(charges)}.` };
    // A shop may tell a second payment from the first only once each is due. Without `paidWhen`, a paid order shows that.
    const { source, paidWhen } = history;
    const mayWait = source && (paidWhen || paid.length === 0);
    const awaited = mayWait && charges.map((charge) => awaitedBy(paidWhen, [charge])).find(Boolean);
    if (awaited) return { unchecked: `the provider ${NOT_YET[awaited]} yet`, isOpen: mayCome(awaited, charges) };
    return unlessUnnotified(history, charges, `The shopper was charged ${charges.length} times: ${keptIn(charges)}.`);
  },
};

/** Judges money for which no order is paid. */
function unbooked(history: History, { orders, payments }: Entry, charges: Charge[]): Finding | undefined {
  const { paidWhen, staff, capturesByHand } = history;
  const isTooLate = history.hasShopWaited && orders.length > 0 && orders.every(({ state }) => state === 'canceled');
  const isToGoBack = isTooLate || staff.some(({ operation }) => operation !== 'ship');
  // The API has no route that cancels an authorization, so all that a shop can do is not to capture it.
  if (isToGoBack && capturesByHand && charges.every(isOnlyReserved)) return undefined;
  const hasTrouble = (charge: Charge): boolean =>
    chargedBack(charge) > 0 ||
    failed(charge.refunds).length > 0 ||
    charge.captures.some(({ state }) => state === 'ERROR');
  if (orders.some(({ state }) => state === 'disputed') && payments.some(hasTrouble)) return undefined;

  const verb = charges.some((charge) => kept(charge) < taken(charge)) ? 'still has' : 'took';
  const fact = `The provider ${verb} ${keptIn(charges)}, and ${standingOf(history, orders)}`;
  const finding = unlessUnnotified(history, charges, fact + latestOrderHint(history));
  if (!finding.broken) return finding;
  if (isToGoBack && charges.every(({ captures }) => open(captures).length > 0))
    return { unchecked: 'the provider refunds only what it has captured', isOpen: true };
  const awaited = awaitedBy(paidWhen, charges);
  if (!awaited) return finding;
  const unchecked = `the provider ${NOT_YET[awaited]} yet`;
  if (paidWhen) return { unchecked, isOpen: mayCome(awaited, charges) };
  const inconclusive = `${fact} The shop may be waiting, since ${unchecked}. Give the adapter its paidWhen.`;
  return { unchecked, isOpen: true, inconclusive };
}

/** Judges a payment that is above its paid order. It may include a fee, so it counts only if the books had that amount. */
function bookedShort(history: History, now: Entry, charges: Charge[], paid: BookedOrder[]): Finding | undefined {
  const due = dueFor(history, paid);
  const took = worthIn(due.currency, charges, kept);
  if (paid.some(({ amount }) => amount === undefined) || charges.length > 1 || took <= due.amount) return undefined;
  const hasShrunk = history.entries.some(({ orders }) =>
    orders.some(({ id, amount = 0 }) => paid.some((order) => order.id === id && amount > (order.amount ?? 0))),
  );
  if (!hasShrunk && !now.orders.some((order) => !isPaid(order) && order.amount === took)) return undefined;
  const broken = `The provider took ${keptIn(charges)}, and the books have only ${formatMoney(due)}.`;
  return unlessUnnotified(history, charges, broken);
}

function areForDifferentBaskets({ attempts, isScenario }: History, charges: Charge[]): boolean {
  const baskets = charges.map(({ id }) => {
    const attempt = attempts.find(({ paymentId }) => paymentId === id);
    // A flow's own code may have changed the basket, and then only the price shows it.
    return attempt && `${attempt.basket} ${isScenario ? '' : attempt.price.amount}`;
  });
  return !baskets.includes(undefined) && new Set(baskets).size === charges.length;
}

const latestOrderHint = ({ source, attempts }: History): string =>
  source === 'books' && attempts.some(({ basket }) => basket > 0)
    ? ' If the shop makes a new order when the basket changes, give the adapter orders in place of books.'
    : '';
