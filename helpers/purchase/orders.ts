import type { Money } from '../basics/money';
import { howItWentBack, isAuthorized } from './charges';
import type { BookedOrder, Charge, History } from './history';
import type { Outcome } from './shop';

export const isPaid = ({ state }: BookedOrder): boolean => state === 'paid';

export const isFulfilled = ({ fulfilments, shipped }: BookedOrder): boolean => Boolean(fulfilments || shipped);

/** Whether the order says that the shop has been paid, or has acted as if it had. */
export const claimsPayment = (order: BookedOrder): boolean => isPaid(order) || isFulfilled(order);

/** Whether the shop counts this order as paid, or has done so. */
export const wasPaid = ({ entries }: History, { id }: BookedOrder): boolean =>
  entries.some(({ orders }) =>
    orders.some((order) => order.id === id && ['paid', 'refunded', 'disputed'].includes(order.state)),
  );

/**
 * Whether an order was seen as paid, or may have been paid and then canceled between two reads of the books. In a
 * scenario only staff can cause that, because the books are read before any step that returns money.
 */
export function mayHaveBeenPaid(history: History, order: BookedOrder, payments: Charge[]): boolean {
  if (wasPaid(history, order)) return true;
  if (order.state !== 'canceled' || !payments.some(howItWentBack)) return false;
  return (Boolean(history.hasSkippedRead) && !history.isScenario) || mayBeBookedAsStaffActed(history, order);
}

/** A shop may ask the provider when staff open an order, and so book its payment just before they cancel it. */
function mayBeBookedAsStaffActed({ staff, entries }: History, { id }: BookedOrder): boolean {
  const isCanceled = (order: BookedOrder): boolean => order.id === id && order.state === 'canceled';
  const first = entries.find(({ orders }) => orders.some(isCanceled));
  // An order that was canceled before its payment was authorized, or before it was fulfilled, was never paid.
  const wasDue = first?.payments.some(isAuthorized) && first.orders.find(isCanceled)?.fulfilments !== 0;
  return Boolean(wasDue) && staff.some(({ operation }) => operation !== 'ship');
}

/** Whether the adapter has given this optional field for any order. */
export const gives = ({ entries }: History, field: keyof BookedOrder): boolean =>
  entries.some(({ orders }) => orders.some((order) => order[field] !== undefined));

/**
 * Returns the price that a checkout showed while `books` had this higher amount, if one did. They may give the total, of
 * which a gift card paid a part.
 */
function lowerPriceOf({ source, entries }: History, { amount = 0, currency }: BookedOrder): number | undefined {
  const prices = entries.flatMap(({ orders, shownPrice }) => (orders[0]?.amount === amount && shownPrice) || []);
  const lower = prices.find((price) => price.amount < amount && price.currency === (currency ?? price.currency));
  return source === 'books' ? lower?.amount : undefined;
}

/** Returns what is due for these orders through the provider. An order without an amount counts as 0. */
export function dueFor(history: History, orders: BookedOrder[]): Money {
  const dueOf = (order: BookedOrder): number => lowerPriceOf(history, order) ?? order.amount ?? 0;
  return {
    amount: orders.reduce((sum, order) => sum + dueOf(order), 0),
    currency: orders[0]?.currency ?? history.currency,
  };
}

/** Names an order in a message, if the purchase has several. */
export const forOrder = (order: BookedOrder, all: BookedOrder[]): string =>
  all.length > 1 ? ` for order ${order.id}` : '';

/** Words the state of each order, as the end of a sentence. */
export function standingOf({ source }: History, orders: BookedOrder[]): string {
  if (orders.length === 0)
    return `the books have no record. Either the shop made no order, or ${source}() cannot find it.`;
  return `the books say ${orders.map((order) => order.state + forOrder(order, orders)).join(', and ')}.`;
}

/**
 * Whether the books had an order that was paid or fulfilled before the shopper clicked Pay, and it has not changed since.
 * That order belongs to another purchase, so the books are no evidence for or against the shop.
 */
export function areBooksOfAnotherOrder({ ordersBeforePay, entries }: History): boolean {
  const stays = (before: BookedOrder): boolean =>
    entries.every(({ orders }) => orders.some((order) => JSON.stringify(order) === JSON.stringify(before)));
  return ordersBeforePay.filter(claimsPayment).some(stays);
}

/**
 * Picks the outcome of an ambiguous page: the candidate that the orders have, preferring paid and then the latest order.
 * If they have no candidate, it is the first of pending, canceled and paid, which the rules then compare with the books.
 */
export function bookedOutcomeAmong(candidates: Outcome[], orders: BookedOrder[]): Outcome {
  // The page of an order that was paid once is still its confirmation.
  const booked = orders.map(({ state }): Outcome => (state === 'pending' || state === 'canceled' ? state : 'paid'));
  const likeliest: Outcome[] = [...booked.filter((each) => each === 'paid'), ...booked.toReversed()];
  return [...likeliest, 'pending' as const, 'canceled' as const].find((each) => candidates.includes(each)) ?? 'paid';
}

export const holdsText = (holds: BookedOrder['holds'] = {}): string =>
  Object.entries(holds)
    .flatMap(([name, count]) => (count > 0 ? `${name}: ${count}` : []))
    .join(', ');
