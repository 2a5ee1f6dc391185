import { open } from '../provider/transfers';
import { captured, isAuthorized, isMoneyPending } from './charges';
import type { Charge } from './history';
import { PAID_WHEN, type PaidWhen } from './shop';

// An order is due once the provider's state meets the shop's `paidWhen`. Before that the shop is not late.

const MEETS: Record<PaidWhen, (charge: Charge) => boolean> = {
  authorized: () => true,
  approved: (charge) => !isMoneyPending(charge),
  safe: ({ isSafe }) => Boolean(isSafe),
  captured: (charge) => captured(charge) > 0,
};

/** Each completes "The provider …". */
export const NOT_YET: Record<PaidWhen, string> = {
  authorized: 'has not authorized the payment',
  approved: 'is still waiting for the money',
  safe: 'does not consider the order safe',
  captured: 'has not captured the payment',
};

export const meets = (paidWhen: PaidWhen, charge: Charge): boolean => isAuthorized(charge) && MEETS[paidWhen](charge);

/** Returns what the shop may still wait for, unless one of these payments is due. Without `paidWhen`, that is anything. */
export function awaitedBy(paidWhen: PaidWhen | undefined, charges: Charge[]): PaidWhen | undefined {
  const conditions = paidWhen ? [paidWhen] : PAID_WHEN.toReversed();
  const unmet = charges.map((charge) => conditions.find((condition) => !meets(condition, charge)));
  return unmet.includes(undefined) ? undefined : unmet[0];
}

/** Whether the provider may get there by itself. A capture that nobody has asked for does not come. */
export const mayCome = (awaited: PaidWhen, charges: Charge[]): boolean =>
  awaited !== 'captured' || charges.some(({ captures }) => open(captures).length > 0);
