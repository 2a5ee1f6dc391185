import { formatMoney } from '../../basics/money';
import type { PricedAttempt } from '../history';
import type { Rule } from './rule';

export const PRICE_STAYS_THE_SAME: Rule = {
  name: 'price stays the same',
  text: 'The price stays the same between attempts, unless the shopper changed the basket or the method.',
  check({ attempts, hasEnded, isScenario }, { payments }) {
    // A card's brand may have a fee of its own, and time may end a session or an offer.
    const termsOf = ({ paymentId, method, basket, price, waitedMs }: PricedAttempt): string =>
      String([method, payments.find(({ id }) => id === paymentId)?.method, basket, price.currency, waitedMs]);
    // Once the purchase is paid, its coupon is rightly used up.
    for (const later of attempts.filter(({ followsApproval }) => hasEnded && !followsApproval)) {
      const first = attempts.find((attempt) => termsOf(attempt) === termsOf(later));
      if (!first || first.price.amount === later.price.amount) continue;
      const change = `from ${formatMoney(first.price)} at attempt ${first.number} to ${formatMoney(later.price)} at attempt ${later.number}`;
      if (!isScenario) return { unchecked: `it went ${change}, and the flow's own code may have changed the basket` };
      return { broken: `The price went ${change}, although the shopper changed nothing.` };
    }
    return undefined;
  },
};
