import { formatMoney } from '../../basics/money';
import { authorizedAmount, isAuthorized, worthIn } from '../charges';
import { meets, NOT_YET } from '../due';
import type { BookedOrder, Charge, History } from '../history';
import { claimsPayment, dueFor, forOrder, isFulfilled, isPaid, mayHaveBeenPaid } from '../orders';
import type { PaidWhen } from '../shop';
import { NO_ORDERS, type Rule, withoutOrders, withoutRecord } from './rule';

// The rules against a shop that claims money which it does not have.

const GIFT_CARD_HINT =
  "The authorized amount is the checkout's price. If a gift card paid the rest, subtract it from the order's amount in the adapter.";
const ABOVE_PRICE = {
  unchecked:
    "the books have more than the checkout's price. Subtract gift cards and store credit from amount in the adapter",
};

export const PAID_ONLY_IF_AUTHORIZED: Rule = {
  name: 'paid only if authorized',
  text: 'The books say paid only if the provider has authorized at least their amount, in their currency.',
  needs: 'orders',
  check(history, { orders, payments }) {
    for (const order of orders.filter(isPaid)) {
      const gap = gapIn(history, order, payments);
      const hint = gap && !gapIn({ ...history, source: 'books' }, order, payments) ? ` ${GIFT_CARD_HINT}` : '';
      if (gap) return { broken: `The books say paid${forOrder(order, orders)}, and ${gap}.${hint}` };
      // With `orders` the same amount would have to be authorized in full.
      if (gapIn({ ...history, source: 'orders' }, order, payments)) return ABOVE_PRICE;
    }
    return withoutRecord(history);
  },
};

export const FULFILLED_ONCE: Rule = {
  name: 'fulfilled once',
  text: 'An order is fulfilled at most once, and only when paid.',
  needs: 'orders with fulfilments',
  check(history, { orders, payments }) {
    for (const order of orders.filter(isFulfilled)) {
      const { fulfilments = 1, state } = order;
      const subject = orders.length > 1 ? `Order ${order.id}` : 'The order';
      const act = `${subject} was ${order.shipped ? 'shipped' : 'fulfilled'}`;
      if (fulfilments > 1) return { broken: `${subject} was fulfilled ${fulfilments} times.` };
      const gap = gapIn(history, order, payments);
      if (gap) return { broken: `${act}, and ${gap}.` };
      // A shop that captures as it ships may count the order as paid only once that capture has succeeded.
      const mayAwaitCapture = order.shipped && payments.some((charge) => meets('approved', charge));
      // This waits for the end, since a shop may send its mail a moment before it saves the state.
      if (history.hasEnded && !mayHaveBeenPaid(history, order, payments) && !mayAwaitCapture)
        return { broken: `${act}, and the books say ${state}.` };
    }
    const isUncounted = orders.some(({ fulfilments }) => fulfilments === undefined);
    return isUncounted ? { unchecked: 'the books count no fulfilments' } : withoutRecord(history);
  },
};

export const PAID_ONLY_WHEN_DUE: Rule = {
  name: 'paid only when due',
  text: "An order is paid or shipped only once the provider's state meets the shop's paidWhen.",
  needs: 'orders and paidWhen',
  check(history, { orders, payments }) {
    const { paidWhen, entries } = history;
    if (!history.source) return NO_ORDERS;
    if (!paidWhen) return { unchecked: 'the adapter gives no paidWhen' };
    // A state that the provider has since withdrawn was still met.
    const isMet = (condition: PaidWhen, order: BookedOrder): boolean => {
      const met = entries.flatMap((entry) => entry.payments.filter((charge) => meets(condition, charge)));
      return !gapIn(history, order, [...new Map(met.map((charge) => [charge.id, charge])).values()]);
    };
    // A gap in the authorizations is another rule's.
    for (const order of orders.filter((each) => !gapIn(history, each, payments))) {
      // Shipping may be what starts the capture.
      const condition = !isPaid(order) && paidWhen === 'captured' ? 'approved' : paidWhen;
      if (!(isPaid(order) || order.shipped) || isMet(condition, order)) continue;
      const claim = `The books say ${isPaid(order) ? 'paid' : 'shipped'}${forOrder(order, orders)}`;
      return { broken: `${claim}, and the provider ${NOT_YET[condition]}. The shop's paidWhen is "${paidWhen}".` };
    }
    return withoutRecord(history);
  },
};

export const ONE_PAYMENT_PAYS_ONE_ORDER: Rule = {
  name: 'one payment pays one order',
  text: 'One payment pays one order.',
  needs: 'orders',
  check(history, { orders, payments }) {
    const claims = orders.filter((order) => claimsPayment(order) && !gapIn(history, order, payments));
    const due = dueFor(history, claims);
    const amount = worthIn(due.currency, payments, authorizedAmount);
    // The sums decide, since a shop may split a basket into an order per warehouse.
    if (!history.hasEnded || claims.length < 2 || amount >= due.amount) return withoutOrders(history);
    const claim = `Orders ${claims.map(({ id }) => id).join(' and ')} are paid or fulfilled for ${formatMoney(due)}`;
    return { broken: `${claim}, and the provider has authorized ${formatMoney({ ...due, amount })}.` };
  },
};

/** Describes how the provider's authorizations fall short of an order, if they do. */
function gapIn(history: History, order: BookedOrder, payments: Charge[]): string | undefined {
  // Gift cards may pay for a whole order.
  if (history.source === 'orders' && order.amount === 0) return undefined;
  const authorized = payments.filter(isAuthorized);
  if (authorized.length === 0) return 'the provider has authorized nothing';
  if (order.amount === undefined && order.currency === undefined) return undefined;
  const due = dueFor(history, [order]);
  if (worthIn(due.currency, authorized, authorizedAmount) >= (order.amount === undefined ? 1 : due.amount))
    return undefined;
  const price = order.amount === undefined ? `a price in ${due.currency}` : formatMoney(due);
  return `the provider has authorized ${authorized.map(({ authorization }) => formatMoney(authorization)).join(' and ')} of ${price}`;
}
