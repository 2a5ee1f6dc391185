import type { Money } from '../basics/money';
import type { PaymentDetails } from '../provider/responses';
import type { Books, Outcome } from './shop';

/** A payment as the provider showed it. */
export interface Charge extends PaymentDetails {
  /** The price that it stands for, if it is a declared conversion. */
  convertedFrom?: Money;
}

/** What the three sides said at one moment. The books are read before the provider, so they are never ahead by chance. */
export interface Entry {
  /** What had just happened. */
  after: string;
  /** Absent while the shop has no record. */
  books?: Books;
  payments: Charge[];
  /** Set if a page of the shop was looked at, and showed one. */
  page?: Outcome;
}

/** All that the rules get to know of one purchase. */
export interface History {
  /** Whether the shop gives its books at all. */
  hasBooks: boolean;
  /** That of the price, for books that name none. */
  currency: string;
  /** Whether the account leaves an authorization alone until the shop captures it. */
  capturesByHand: boolean;
  /** Oldest first. */
  entries: Entry[];
  hasEnded: boolean;
  /** By payment id, why nothing has told the shop of its outcome. */
  unnotifiedReasons: Record<string, string>;
}
