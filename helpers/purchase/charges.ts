import { live, total } from '../provider/transfers';
import type { Charge } from './history';

export const isAuthorized = ({ authorization }: Charge): boolean => authorization.state === 'AUTHORIZED';

/** What left the shopper's account, or is reserved there. A transfer that has yet to arrive is nothing. */
export function taken(charge: Charge): number {
  const { authorization, captures } = charge;
  if (!isAuthorized(charge) || authorization.confidence?.endsWith('_PENDING')) return 0;
  // A card payment that was called off stays AUTHORIZED, and only its capture shows it.
  return captures.length > 0 ? total(live(captures)) : authorization.amount;
}

export const refunded = ({ refunds }: Charge): number => total(live(refunds));

export const kept = (charge: Charge): number => Math.max(0, taken(charge) - refunded(charge));

/** The provider refuses a refund until then. */
export const awaitsCapture = (charge: Charge): boolean =>
  kept(charge) > 0 && !charge.captures.some(({ state }) => state === 'CAPTURED');

/** What a part of each payment adds up to in one currency. Any other counts only where its conversion was declared. */
export function worthIn(currency: string, charges: Charge[], partOf: (charge: Charge) => number): number {
  const worth = (charge: Charge): number => {
    const { authorization, convertedFrom } = charge;
    if (authorization.currency === currency) return partOf(charge);
    if (convertedFrom?.currency !== currency) return 0;
    return Math.round(convertedFrom.amount * (partOf(charge) / authorization.amount));
  };
  return charges.reduce((sum, charge) => sum + worth(charge), 0);
}
