import type { Money } from '../basics/money';
import type { PaymentDetails } from '../provider/responses';
import type { Books, Outcome } from './shop';

/** A payment as the provider showed it. */
export interface Charge extends PaymentDetails {
  /** The order's price, if the payment is a declared conversion of it. */
  convertedFrom?: Money;
}

/** The books, the provider and the page at one moment. The books are read first, so they are never ahead by chance. */
export interface Entry {
  /** What had just happened. */
  after: string;
  /** Absent while the shop has no record. */
  books?: Books;
  payments: Charge[];
  /** The outcome that a page of the shop showed, if one was read. */
  page?: Outcome;
}

/** All that the rules get to know of one purchase. */
export interface History {
  /** Whether the shop gives its books at all. */
  hasBooks: boolean;
  /** The currency of the price, for books that name none. */
  currency: string;
  /** Whether the account leaves an authorization alone until the shop captures it. */
  capturesByHand: boolean;
  /** What the books said at the first checkout, before any payment existed. */
  booksBeforePay?: Books;
  /** Oldest first. */
  entries: Entry[];
  hasEnded: boolean;
  /** By payment id, why the shop has not heard of that payment's outcome. */
  unnotifiedReasons: Record<string, string>;
}
