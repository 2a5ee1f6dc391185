import { completed, live, open, total } from '../provider/transfers';
import type { Charge } from './history';

export const isAuthorized = ({ authorization }: Charge): boolean => authorization.state === 'AUTHORIZED';

export const authorizedAmount = (charge: Charge): number => (isAuthorized(charge) ? charge.authorization.amount : 0);

/** Whether it is a transfer or debit whose money has yet to arrive. */
export const isMoneyPending = ({ authorization }: Charge): boolean =>
  Boolean(authorization.confidence?.endsWith('_PENDING'));

/** Returns the amount that left the shopper's account, or is reserved there. A pending transfer counts as 0. */
export function taken(charge: Charge): number {
  const { authorization, captures } = charge;
  if (!isAuthorized(charge) || isMoneyPending(charge)) return 0;
  // A canceled card payment stays AUTHORIZED, and only its capture shows the cancellation.
  return captures.length > 0 ? total(live(captures)) : authorization.amount;
}

export const captured = ({ captures }: Charge): number => total(completed(captures));

/** Counts a refund that is still open too. A rule that holds only by such a refund is not checked. */
export const refunded = ({ refunds }: Charge): number => total(live(refunds));

export const completedRefunds = ({ refunds }: Charge): number => total(completed(refunds));

export const chargedBack = ({ chargebacks }: Charge): number => total(live(chargebacks));

export const kept = (charge: Charge): number => Math.max(0, taken(charge) - refunded(charge) - chargedBack(charge));

/** Whether nobody has asked for its capture. */
export const isOnlyReserved = ({ captures }: Charge): boolean => captures.length === 0;

/** Whether a capture has been planned or asked for, and is not completed. The provider refuses a refund until then. */
export const awaitsCapture = (charge: Charge): boolean => !isMoneyPending(charge) && open(charge.captures).length > 0;

/** Says how all of an authorized payment's money went back, if it did. This follows the payment's id in a sentence. */
export function howItWentBack(charge: Charge): string | undefined {
  if (!isAuthorized(charge) || kept(charge) > 0) return undefined;
  if (chargedBack(charge) > 0) return 'was charged back';
  if (refunded(charge) > 0) return 'was refunded in full';
  return charge.captures.length > 0 && live(charge.captures).length === 0
    ? 'has a capture that failed or was reversed'
    : undefined;
}

/** Adds up `partOf` each payment in one currency. Another currency counts only if its conversion was declared. */
export function worthIn(currency: string, charges: Charge[], partOf: (charge: Charge) => number): number {
  const worth = (charge: Charge): number => {
    const { authorization, convertedFrom } = charge;
    if (authorization.currency === currency) return partOf(charge);
    if (convertedFrom?.currency !== currency) return 0;
    return Math.round(convertedFrom.amount * (partOf(charge) / authorization.amount));
  };
  return charges.reduce((sum, charge) => sum + worth(charge), 0);
}
