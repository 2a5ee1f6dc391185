import type { Money } from '../basics/money';
import type { PaymentDetails } from '../provider/responses';
import type { StaffAct } from './events';
import type { Outcome, PaidWhen, ShopOrder } from './shop';

/** A payment as the provider showed it. */
export interface Charge extends PaymentDetails {
  /** The order's price, if the payment is a declared conversion of it. */
  convertedFrom?: Money;
  /** Whether the provider considers the payment's order safe. */
  isSafe?: boolean;
}

/** One of the shop's orders. An adapter's `books` give no id, and need give nothing but the state. */
export type BookedOrder = Pick<ShopOrder, 'state'> & Partial<ShopOrder>;

/** The books, the provider and the page at one moment. The books are read first, so they are never ahead by chance. */
export interface Entry {
  /** What had just happened. */
  after: string;
  /** The shop's books: its orders for this purchase, oldest first. */
  orders: BookedOrder[];
  payments: Charge[];
  /** The outcome that a page of the shop showed, if one was read. */
  page?: Outcome;
  /** The price that the adapter read from the latest checkout, unless the basket has changed since. */
  shownPrice?: Money;
}

/** What one attempt was to pay for. */
export interface PricedAttempt {
  number: number;
  paymentId: string;
  method: string;
  price: Money;
  /** How often the basket had been changed before it. */
  basket: number;
  waitedMs: number;
  followsApproval: boolean;
}

/** All that the rules get to know of one purchase. */
export interface History {
  /** The member by which the adapter gives the shop's books, if it does. */
  source?: 'orders' | 'books';
  paidWhen?: PaidWhen;
  /** Whether the adapter can open an order's page. */
  hasOpenOrder?: boolean;
  /** The currency of the price, for books that name none. */
  currency: string;
  /** Whether the account leaves an authorization alone until the shop captures it. */
  capturesByHand: boolean;
  /** Whether a scenario played the purchase. A flow's own code may do things that no event records. */
  isScenario: boolean;
  /** Whether the flow asked the provider for a refund, and not the shop. */
  isRefundedByFlow: boolean;
  /** Whether time has passed for the shop, so that one of its jobs may have canceled the order. */
  hasShopWaited?: boolean;
  /** Whether a read of the books was left out although the payment was due, so that a paid order may have gone unseen. */
  hasSkippedRead?: boolean;
  /** What the books said at the first checkout, before any payment existed. */
  ordersBeforePay: BookedOrder[];
  /** These three are oldest first. */
  attempts: PricedAttempt[];
  staff: readonly StaffAct[];
  entries: Entry[];
  hasEnded: boolean;
  /** By payment id, why the shop has not heard of that payment's outcome. */
  unnotifiedReasons: Record<string, string>;
  /** Why the shop has not heard of what the provider did after the sale. */
  unnotifiedAfterSale?: string;
}
