import { formatMoney } from '../../basics/money';
import { open } from '../../provider/transfers';
import { kept } from '../charges';
import type { Charge, Entry, History } from '../history';
import { gives } from '../orders';
import type { ShopOrder } from '../shop';

/** What a rule has to say, if anything. It has one of `broken`, `unchecked` and `note`. */
export interface Finding {
  broken?: string;
  /** Why the rule could not be judged. */
  unchecked?: string;
  /** With `unchecked`: whether it may yet be judged, once the provider or the shop has moved on. */
  isOpen?: boolean;
  /** With `unchecked`: why the flow cannot pass on that. */
  inconclusive?: string;
  /** What the reader should know of a rule that holds. */
  note?: string;
}

export interface Rule {
  /** The short name, for lists of rules. */
  name: string;
  text: string;
  /** What the adapter has to give for it. */
  needs?: string;
  /** Judges the latest entry. Returns nothing where the rule holds, or is not due yet. */
  check(history: History, now: Entry): Finding | undefined;
}

export const NO_ORDERS = { unchecked: 'the shop gives no books; add orders to its adapter' };
const ONLY_BOOKS = { unchecked: 'the adapter gives books, and not orders' };

/** Returns "not checked" if one of these payments has a refund that the provider has accepted and not completed. */
export function openRefundIn(charges: Charge[]): Finding | undefined {
  const [refund] = charges.flatMap(({ refunds }) => open(refunds));
  return refund && { unchecked: `the provider has accepted a refund, which is still ${refund.state}`, isOpen: true };
}

/** Books that know nothing of a purchase would not show a shipment either. */
export function withoutRecord({ source, hasEnded, entries }: History): Finding | undefined {
  if (!source) return NO_ORDERS;
  const hasNoRecord = hasEnded && entries.every(({ orders }) => orders.length === 0);
  return hasNoRecord ? { unchecked: `${source}() never had a record of the purchase` } : undefined;
}

/** For a rule that needs the adapter's `orders`, and perhaps one of their optional fields. */
export function withoutOrders(history: History, field?: keyof ShopOrder): Finding | undefined {
  if (history.source === 'books') return ONLY_BOOKS;
  const lacksField = field && history.hasEnded && !gives(history, field);
  return withoutRecord(history) ?? (lacksField ? { unchecked: `the orders give no ${field}` } : undefined);
}

/** Reports the rule as not checked if the shop never heard of one of these payments, and else as broken. */
export function unlessUnnotified({ unnotifiedReasons }: History, charges: Charge[], broken: string): Finding {
  const reason = charges.map(({ id }) => unnotifiedReasons[id]).find(Boolean);
  return reason ? { unchecked: reason } : { broken };
}

export const keptIn = (charges: Charge[]): string =>
  charges.map((charge) => formatMoney({ amount: kept(charge), currency: charge.authorization.currency })).join(' and ');
