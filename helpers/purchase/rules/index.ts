import type { History } from '../history';
import { CANCELED_HOLDS_NOTHING, MONEY_BACK_IS_NOT_PAID, SHIPPED_IS_CAPTURED } from './after-sale';
import { FULFILLED_ONCE, ONE_PAYMENT_PAYS_ONE_ORDER, PAID_ONLY_IF_AUTHORIZED, PAID_ONLY_WHEN_DUE } from './claims';
import { CHARGED_ONCE, MONEY_IS_BOOKED } from './money-taken';
import { PAGE_AGREES } from './page';
import { PRICE_STAYS_THE_SAME } from './price';
import { REFUNDS_AGREE } from './refunds';
import type { Finding, Rule } from './rule';

export type { Finding, Rule };
export {
  CHARGED_ONCE,
  FULFILLED_ONCE,
  MONEY_BACK_IS_NOT_PAID,
  MONEY_IS_BOOKED,
  PAGE_AGREES,
  PAID_ONLY_IF_AUTHORIZED,
  PAID_ONLY_WHEN_DUE,
  PRICE_STAYS_THE_SAME,
  REFUNDS_AGREE,
};

/** Of several that are broken, the first is reported. So a rule that names a cause comes before one that shows its effect. */
export const RULES = [
  PAID_ONLY_IF_AUTHORIZED,
  FULFILLED_ONCE,
  PAID_ONLY_WHEN_DUE,
  ONE_PAYMENT_PAYS_ONE_ORDER,
  REFUNDS_AGREE,
  MONEY_IS_BOOKED,
  CHARGED_ONCE,
  MONEY_BACK_IS_NOT_PAID,
  SHIPPED_IS_CAPTURED,
  CANCELED_HOLDS_NOTHING,
  PRICE_STAYS_THE_SAME,
  PAGE_AGREES,
];

/** More rules for every purchase. They are checked at the moment they apply, and not on the history. */
export const UPDATE_URL_ANSWERS = 'Update URL answers';
export const DIALOG_IS_USABLE = 'dialog is usable';
export const NO_OTHER_SHOPPER = 'page shows no other shopper';
export const OPERATION_IS_KEPT = 'operation is kept';
export const PROVIDER_ACCEPTS = 'provider accepts requests';
export const SHOWN_PRICE_IS_CHARGED = 'shown price is charged';
export const ONE_PAYMENT_PER_ATTEMPT = 'one payment per attempt';
export const ERROR_URL_ANSWERS = 'error URL answers';

export function findingOf(rule: Rule, history: History): Finding | undefined {
  const now = history.entries.at(-1);
  return now && rule.check(history, now);
}
