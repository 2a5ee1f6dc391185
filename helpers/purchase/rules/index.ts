import { formatMoney } from '../../basics/money';
import { isAuthorized, kept, taken, worthIn } from '../charges';
import type { Charge, Entry, History } from '../history';
import type { Books } from '../shop';

/** Undefined where the rule holds, or is not due yet. */
export type Finding = { broken: string; unchecked?: never } | { unchecked: string; broken?: never } | undefined;

export interface Rule {
  /** The short name, for lists of rules. */
  name: string;
  text: string;
  /** Judges the latest entry. */
  check(history: History, now: Entry): Finding;
}

const NO_BOOKS = { unchecked: 'the shop gives no books' };
const NO_RECORD = { unchecked: 'books() never had a record of the purchase' };
const WHY_NO_RECORD = 'Either the shop made no order, or books() cannot find it.';

export const PAID_ONLY_IF_AUTHORIZED: Rule = {
  name: 'paid only if authorized',
  text: 'The books say paid only if the provider has authorized at least their amount, in their currency.',
  check(history, now) {
    if (!history.hasBooks) return NO_BOOKS;
    if (hasNoRecord(history)) return NO_RECORD;
    const gap = now.books?.state === 'paid' && gapIn(history, now);
    return gap ? { broken: `The books say paid, and ${gap}.` } : undefined;
  },
};

export const FULFILLED_ONCE: Rule = {
  name: 'fulfilled once',
  text: 'It is fulfilled at most once, and only when paid.',
  check(history, now) {
    if (!history.hasBooks) return NO_BOOKS;
    if (!now.books) return hasNoRecord(history) ? NO_RECORD : undefined;
    const { fulfilments, state } = now.books;
    if (fulfilments === undefined) return { unchecked: 'the books count no fulfilments' };
    if (fulfilments === 0) return undefined;
    if (fulfilments > 1) return { broken: `It was fulfilled ${fulfilments} times.` };
    const gap = gapIn(history, now);
    if (gap) return { broken: `It was fulfilled, and ${gap}.` };
    // A shop may send its mail a moment before it saves the state.
    const wasPaid = history.entries.some(({ books }) => books?.state === 'paid');
    return history.hasEnded && !wasPaid ? { broken: `It was fulfilled, and the books say ${state}.` } : undefined;
  },
};

const MONEY_IS_BOOKED: Rule = {
  name: 'money booked or refunded',
  text: 'Money that the provider took is in the books as paid, or is refunded.',
  check(history, { books, payments }) {
    if (!history.hasBooks) return NO_BOOKS;
    const charges = payments.filter(kept);
    if (!history.hasEnded || charges.length === 0) return undefined;
    const took = `The provider took ${keptIn(charges)}`;
    if (books?.state !== 'paid') {
      return unlessUnnotified(history, charges, `${took}, and ${standingOf(books)}`);
    }
    // A payment may include a fee that the books leave out, so this counts only if the amount in the books went down.
    const { amount, currency } = moneyOf(history, books);
    if (amount === undefined || charges.length > 1) return undefined;
    const hasShrunk = history.entries.some((earlier) => (earlier.books?.amount ?? 0) > amount);
    if (!hasShrunk || worthIn(currency, charges, kept) <= amount) return undefined;
    return unlessUnnotified(history, charges, `${took}, and the books have only ${formatMoney({ amount, currency })}.`);
  },
};

export const CHARGED_ONCE: Rule = {
  name: 'charged once',
  text: 'The shopper is charged once, net of refunds.',
  check(history, { books, payments }) {
    const isOnlyReserved = ({ captures }: Charge): boolean => history.capturesByHand && captures.length === 0;
    const made = payments.filter((charge) => taken(charge) > 0);
    if (!history.hasEnded || made.length < 2) return undefined;
    if (books?.state === 'paid' && !made.some(kept))
      return { broken: `All ${made.length} payments were refunded, and the books say paid.` };
    const charges = made.filter((charge) => kept(charge) > 0 && !isOnlyReserved(charge));
    if (charges.length < 2) return undefined;
    // A basket that grew may be paid for in parts.
    const { amount = 0, currency } = moneyOf(history, books?.state === 'paid' ? books : undefined);
    if (amount > 0 && worthIn(currency, charges, kept) === amount) return undefined;
    return unlessUnnotified(history, charges, `The shopper was charged ${charges.length} times: ${keptIn(charges)}.`);
  },
};

export const PAGE_AGREES: Rule = {
  name: 'page agrees with books',
  text: 'A page that the shop serves now agrees with its books.',
  check(history, { page, books, payments }) {
    const { hasBooks, hasEnded, entries } = history;
    if (!hasBooks) {
      const isUnfounded = page === 'paid' && !payments.some(isAuthorized);
      return isUnfounded ? { broken: 'The page says paid, and the provider has authorized nothing.' } : NO_BOOKS;
    }
    if (page !== 'paid' && hasNoRecord(history)) return NO_RECORD;
    if (!page) {
      const wasNeverShown = hasEnded && books && !entries.some((entry) => entry.page);
      return wasNeverShown ? { unchecked: 'no page showed the outcome, which an openOrder may mend' } : undefined;
    }
    // An order may stay open for another attempt, while its page reports the attempt that failed.
    const isAboutAttempt = page === 'canceled' && books?.state === 'pending';
    if (page === books?.state || isAboutAttempt || (!books && page !== 'paid')) return undefined;
    return { broken: `The page says ${page}, and ${standingOf(books)}` };
  },
};

export const RULES = [PAID_ONLY_IF_AUTHORIZED, FULFILLED_ONCE, MONEY_IS_BOOKED, CHARGED_ONCE, PAGE_AGREES];

/** Two more rules for every purchase. They are checked at the moment they apply, and not on the history. */
export const UPDATE_URL_ANSWERS = 'Update URL answers';
export const DIALOG_IS_USABLE = 'dialog is usable';

export function findingOf(rule: Rule, history: History): Finding {
  const now = history.entries.at(-1);
  return now && rule.check(history, now);
}

/**
 * Whether the books said paid or fulfilled before the shopper clicked Pay, and have not changed since. They are then
 * about another order, and are no evidence for or against the shop.
 */
export function areBooksOfAnotherOrder({ booksBeforePay: before, entries }: History): boolean {
  const isClaim = before?.state === 'paid' || Boolean(before?.fulfilments);
  return isClaim && entries.every(({ books }) => JSON.stringify(books) === JSON.stringify(before));
}

/** Books that know nothing of a purchase would not show a shipment either. */
const hasNoRecord = ({ hasEnded, entries }: History): boolean => hasEnded && entries.every(({ books }) => !books);

const standingOf = (books: Books | undefined): string =>
  books ? `the books say ${books.state}.` : `the books have no record. ${WHY_NO_RECORD}`;

function moneyOf(history: History, books: Books | undefined): { amount?: number; currency: string } {
  return { amount: books?.amount, currency: books?.currency ?? history.currency };
}

/** Describes how the provider's authorizations fall short of the books, if they do. */
function gapIn(history: History, { books, payments }: Entry): string | undefined {
  const authorized = payments.filter(isAuthorized);
  if (authorized.length === 0) return 'the provider has authorized nothing';
  if (books?.amount === undefined && books?.currency === undefined) return undefined;
  const { amount, currency } = moneyOf(history, books);
  if (worthIn(currency, authorized, ({ authorization }) => authorization.amount) >= (amount ?? 1)) return undefined;
  const due = amount === undefined ? `a price in ${currency}` : formatMoney({ amount, currency });
  return `the provider has authorized ${authorized.map(({ authorization }) => formatMoney(authorization)).join(' and ')} of ${due}`;
}

const keptIn = (charges: Charge[]): string =>
  charges.map((charge) => formatMoney({ amount: kept(charge), currency: charge.authorization.currency })).join(' and ');

/** Reports the rule as not checked if the shop never heard of one of these payments, and else as broken. */
function unlessUnnotified({ unnotifiedReasons }: History, charges: Charge[], broken: string): Finding {
  const reason = charges.map(({ id }) => unnotifiedReasons[id]).find(Boolean);
  return reason ? { unchecked: reason } : { broken };
}
