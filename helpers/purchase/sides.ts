import { z } from 'zod';
import { formatMoney } from '../basics/money';
import { oldestFirst } from '../provider/states';
import { awaitsCapture, refunded } from './charges';
import type { Charge, Entry, History } from './history';
import type { Books } from './shop';

/** A broken rule with its three sides, worded for the reader: what the provider, the books and the page each say. */
export const violationSchema = z.object({
  headline: z.string(),
  rule: z.string(),
  /** The step after which the rule was checked. */
  after: z.string(),
  /** One entry per payment. */
  provider: z.array(z.string()),
  books: z.string(),
  page: z.string(),
});
export type Violation = z.output<typeof violationSchema>;

export function providerSide({ payments }: Entry): string[] {
  return payments.length > 0 ? oldestFirst(payments).map(chargeText) : ['no payment'];
}

export function booksSide({ hasBooks, currency }: History, { books }: Entry): string {
  if (!hasBooks) return 'not given';
  return books ? booksText(books, currency) : 'no record';
}

function chargeText(charge: Charge): string {
  const { id, authorization } = charge;
  const parts = [`${id} ${authorization.state} for ${formatMoney(authorization)}`];
  if (refunded(charge) > 0) parts.push(`${formatMoney({ ...authorization, amount: refunded(charge) })} refunded`);
  if (awaitsCapture(charge)) parts.push('not captured yet');
  return parts.join(', ');
}

function booksText({ state, amount, currency, fulfilments }: Books, usualCurrency: string): string {
  const parts: string[] = [state];
  if (amount !== undefined) parts.push(formatMoney({ amount, currency: currency ?? usualCurrency }));
  if (fulfilments !== undefined) parts.push(`${fulfilments} fulfilment${fulfilments === 1 ? '' : 's'}`);
  return parts.join(', ');
}
