import { live, total } from '../provider/transfers';
import type { Charge } from './history';

export const isAuthorized = ({ authorization }: Charge): boolean => authorization.state === 'AUTHORIZED';

/** Returns the amount that left the shopper's account, or is reserved there. A pending transfer counts as 0. */
export function taken(charge: Charge): number {
  const { authorization, captures } = charge;
  if (!isAuthorized(charge) || authorization.confidence?.endsWith('_PENDING')) return 0;
  // A canceled card payment stays AUTHORIZED, and only its capture shows the cancellation.
  return captures.length > 0 ? total(live(captures)) : authorization.amount;
}

export const refunded = ({ refunds }: Charge): number => total(live(refunds));

export const kept = (charge: Charge): number => Math.max(0, taken(charge) - refunded(charge));

/** Whether its money has yet to be captured. The provider refuses a refund until then. */
export const awaitsCapture = (charge: Charge): boolean =>
  kept(charge) > 0 && !charge.captures.some(({ state }) => state === 'CAPTURED');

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
