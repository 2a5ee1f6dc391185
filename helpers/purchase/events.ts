import type { ProviderFailure } from '../provider/shop-calls';
import type { Outcome } from './shop';

export type Answer = 'approve' | 'decline' | 'expire';

/** What a scenario keeps from following the bank's answer, until a later step. */
export interface ProviderHolds {
  settlement?: boolean;
  notification?: boolean;
}

/** What the stand-in keeps from completing after the sale, until a later step. */
export interface AfterSaleHolds {
  safe?: boolean;
  capture?: boolean;
  refund?: boolean;
}

/** An operation that staff did in the shop's back office. */
export interface StaffAct {
  /** `ship`, `cancel`, `refund`, or a name of the shop's own. */
  operation: string;
  /** Of a refund, in minor units. Before a scenario is played, a refund of what is left has none. */
  amount?: number;
  /** Whether a sound shop may have done nothing, as with a refund of an unpaid order. */
  mayBeRefused?: boolean;
}

/** Why the harness, and not the shop, chose the page that shows the order. */
export type LookUp = 'checkout-again' | 'paid-in-menu' | 'unpaid-in-menu';

/** What can happen to one attempt. */
export type AttemptEvent =
  /** Only a scenario gives `holds`. In a flow the shopper goes on to the shop at once. */
  | { type: 'answered'; answer: Answer; holds?: ProviderHolds }
  | { type: 'settled' | 'notified' | 'notification-failed' | 'notification-lost' }
  /** The shopper heads for the shop. */
  | { type: 'returned'; inOtherBrowser?: boolean; withNotification?: boolean }
  | { type: 'connection-lost' }
  /** The shopper is on the shop's page for this attempt. */
  | {
      type: 'arrived';
      /** Set if a page was reloaded that the return URL had redirected to, so that the shop got no further return. */
      isPastReturnUrl?: boolean;
    }
  /** Back or refresh. */
  | { type: 'navigated' }
  /** Its return URL is opened again, in a new tab. */
  | { type: 'reopened' }
  /** The tab leaves the bank's page without an answer. */
  | { type: 'left-bank' }
  | { type: 'closed' }
  | { type: 'held'; holds: AfterSaleHolds }
  | { type: 'became-safe' | 'money-arrived' | 'charged-back' | 'capture-failed' | 'refund-failed' };

/** What can happen to a purchase. Attempts are numbered from 1, and amounts are in minor units. */
export type PurchaseEvent =
  | (AttemptEvent & { attempt: number })
  | { type: 'checkout-opened'; method: string; amount?: number }
  /** `outcome` is what the checkout still shows of an earlier attempt. */
  | { type: 'checkout-shown'; amount: number; outcome?: Outcome }
  | { type: 'started'; method: string; asksShopper: boolean; leavesShop: boolean; orderKey?: string }
  /** The shop turns an attempt away. The attempt keeps its number. */
  | { type: 'refused' }
  /** The next attempt follows a paid order and more shopping, so the shop may see it as a new purchase. */
  | { type: 'may-be-new-purchase' }
  /** The adapter lists that attempt's order with the earlier ones, so the rules can judge them together. */
  | { type: 'same-purchase' }
  /** What follows is another purchase. Attempts keep counting. */
  | { type: 'new-purchase'; isOtherShopper?: boolean }
  | { type: 'looked-up'; reason: LookUp }
  | ({ type: 'staff-acted' } & StaffAct)
  | ({ type: 'failure-planned' } & ProviderFailure)
  | { type: 'waited'; ms: number }
  | { type: 'revisited' | 'shopped' | 'order-expired' | 'page-checked' | 'looked-away' };
