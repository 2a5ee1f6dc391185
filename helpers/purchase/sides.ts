import { z } from 'zod';
import { formatMoney } from '../basics/money';
import { oldestFirst } from '../provider/states';
import type { Transfers } from '../provider/transfers';
import { isAuthorized, isMoneyPending } from './charges';
import type { BookedOrder, Charge, Entry, History } from './history';
import { holdsText } from './orders';

/** A broken rule with its three sides, worded for the reader: what the provider, the books and the page each say. */
export const violationSchema = z.object({
  headline: z.string(),
  rule: z.string(),
  /** The step after which the rule was checked. */
  after: z.string(),
  /** The schedule of the race that was played. */
  schedule: z.string().optional(),
  /** One entry per payment, with its captures, refunds and chargebacks. */
  provider: z.array(z.string()),
  books: z.string(),
  /** What `books` says, with one entry per order. Absent unless the adapter's `orders` gave some. */
  orders: z.array(z.string()).optional(),
  page: z.string(),
});
export type Violation = z.output<typeof violationSchema>;

export function providerSide({ payments }: Entry): string[] {
  return payments.length > 0 ? oldestFirst(payments).map(chargeText) : ['no payment'];
}

export function booksSide({ source, currency }: History, { orders }: Entry): string[] {
  if (!source) return ['not given'];
  return orders.length > 0 ? orders.map((order) => orderText(order, currency)) : ['no record'];
}

function chargeText(charge: Charge): string {
  const { id, authorization, captures, refunds, chargebacks, isSafe } = charge;
  const listed = (kind: string, transfers: Transfers): string[] =>
    transfers.map((transfer) => `${kind} of ${formatMoney(transfer)} ${transfer.state}`);
  const parts = [`${id} ${authorization.state} for ${formatMoney(authorization)}`];
  if (isMoneyPending(charge)) parts.push(String(authorization.confidence));
  if (isAuthorized(charge) && !isSafe) parts.push('not safe');
  if (isAuthorized(charge) && captures.length === 0) parts.push('no capture');
  parts.push(...listed('capture', captures), ...listed('refund', refunds), ...listed('chargeback', chargebacks));
  return parts.join(', ');
}

export function orderText(order: BookedOrder, usualCurrency: string): string {
  const { id, state, amount, currency = usualCurrency, fulfilments, shipped, refunded, holds } = order;
  const parts = [id === undefined ? state : `order ${id} ${state}`];
  if (amount !== undefined) parts.push(formatMoney({ amount, currency }));
  if (fulfilments !== undefined) parts.push(`${fulfilments} fulfilment${fulfilments === 1 ? '' : 's'}`);
  if (shipped) parts.push('shipped');
  if (refunded) parts.push(`${formatMoney({ amount: refunded, currency })} refunded`);
  if (holdsText(holds)) parts.push(`holds ${holdsText(holds)}`);
  return parts.join(', ');
}
