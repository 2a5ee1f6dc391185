import { formatMoney } from '../../basics/money';
import { failed, live, open, rejected, total } from '../../provider/transfers';
import { authorizedAmount, chargedBack, completedRefunds, refunded, taken, worthIn } from '../charges';
import type { Charge, Entry, History } from '../history';
import { dueFor, wasPaid } from '../orders';
import { openRefundIn, type Rule, withoutOrders } from './rule';

export const REFUNDS_AGREE: Rule = {
  name: 'refunds agree',
  text: "The shop and the provider agree on what was refunded, and staff's refund moves exactly its amount.",
  needs: 'orders with refunded',
  check(history, now) {
    const unchecked = withoutOrders(history, 'refunded');
    if (!history.hasEnded) return unchecked;
    const sums = sumsOf(history, now);
    const inBooks = unchecked ? undefined : bookedIn(now);
    const openRefund = openRefundIn(now.payments);
    // A shop may book a refund as it is accepted, or once it is completed.
    const isAgreed = inBooks === undefined || [...sums.accepted, ...sums.completed].some(agreesWith(inBooks, sums));
    const wrong = wrongForStaff(history, sums);
    if (isAgreed && !wrong) return openRefund ?? unchecked;

    const [atProvider = 0] = sums.accepted;
    const isShort = Math.max(inBooks ?? 0, wrong ?? 0) > atProvider;
    if (isShort && now.payments.some(({ captures }) => open(captures).length > 0))
      return { unchecked: 'the provider refunds only what it has captured', isOpen: true };
    const money = (amount: number): string =>
      amount > 0 ? formatMoney({ amount, currency: sums.currency }) : 'nothing';
    const has = `has ${openRefund ? 'accepted refunds of' : 'refunded'} ${money(atProvider)}`;
    const failure = sums.failed > 0 ? ` A refund of ${money(sums.failed)} failed.` : '';
    if (wrong) {
      const books = inBooks === undefined ? '' : ` The books have ${money(inBooks)} as refunded.`;
      return { broken: `Staff refunded ${money(wrong)}, and the provider ${has}.${books}` };
    }
    // Only a notification tells the shop that a refund was completed, has failed, or was made elsewhere.
    if (history.unnotifiedAfterSale && (!isShort || sums.failed > 0)) return { unchecked: history.unnotifiedAfterSale };
    const sides = `The books have ${money(inBooks ?? 0)} as refunded, and the provider ${has}.`;
    return { broken: sides + failure };
  },
};

/** The provider's side, in the orders' currency. */
interface Sums {
  currency: string;
  /** Each amount that the orders' own refunds may add up to, lowest first. */
  accepted: number[];
  completed: number[];
  failed: number;
  /** What was authorized and left out of the capture, which is how a shop gives money back before it has it. */
  uncaptured: number;
  chargedBack: number;
  /** How far a currency conversion may have rounded the refunds. */
  rounding: number;
}

function sumsOf(history: History, { orders, payments }: Entry): Sums {
  const paid = orders.filter((order) => wasPaid(history, order));
  const { amount: due, currency } = dueFor(history, paid);
  const worth = (partOf: (charge: Charge) => number, charges = payments): number => worthIn(currency, charges, partOf);
  // A payment whose capture failed still counts as its order's payment. "money back is not paid" checks that order's state.
  const paidWith = (charge: Charge): number =>
    taken(charge) || (rejected(charge.captures).length > 0 ? authorizedAmount(charge) : 0);
  // An order does not name its payment. So any that is refunded in full may be surplus, if the others cover the orders.
  const spare = worth(paidWith) - (history.source ? due : (history.attempts.at(-1)?.price.amount ?? 0));
  let surpluses = [0];
  for (const charge of payments.filter((each) => taken(each) > 0 && refunded(each) >= taken(each))) {
    const larger = surpluses.map((sum) => sum + worth(taken, [charge])).filter((sum) => sum <= spare);
    surpluses = [...new Set([...surpluses, ...larger])];
  }
  const own = (all: number): number[] => surpluses.map((surplus) => Math.max(0, all - surplus)).sort((a, b) => a - b);
  const uncapturedOf = (charge: Charge): number => {
    const isByShop = charge.captures.length > 0 ? live(charge.captures).length > 0 : history.capturesByHand;
    return isByShop ? Math.max(0, authorizedAmount(charge) - total(live(charge.captures))) : 0;
  };
  const roundingOf = ({ convertedFrom, authorization, refunds }: Charge): number =>
    convertedFrom ? refunds.length * Math.ceil(convertedFrom.amount / authorization.amount) : 0;
  return {
    currency,
    accepted: own(worth(refunded)),
    completed: own(worth(completedRefunds)),
    failed: worth(({ refunds }) => total(failed(refunds))),
    uncaptured: worth(uncapturedOf),
    chargedBack: worth(chargedBack),
    rounding: payments.reduce((sum, charge) => sum + roundingOf(charge), 0),
  };
}

const bookedIn = ({ orders }: Entry): number =>
  orders.reduce((sum, { state, amount = 0, refunded = state === 'refunded' ? amount : 0 }) => sum + refunded, 0);

/** Some shops book a chargeback as a refund. */
const agreesWith =
  (inBooks: number, { uncaptured, chargedBack, rounding }: Sums) =>
  (atProvider: number): boolean =>
    inBooks >= atProvider - rounding && inBooks <= atProvider + uncaptured + chargedBack + rounding;

/** Returns what staff refunded, if the provider has moved another amount. */
function wrongForStaff({ staff, isRefundedByFlow }: History, sums: Sums): number | undefined {
  const refunds = staff.filter(({ operation }) => operation === 'refund');
  if (refunds.length === 0) return undefined;
  const sumOf = (acts: typeof refunds): number => acts.reduce((sum, { amount = 0 }) => sum + amount, 0);
  const least = sumOf(refunds.filter(({ mayBeRefused }) => !mayBeRefused)) - sums.failed - sums.uncaptured;
  // A cancellation, or an operation of the shop's own, may refund more.
  const hasOthers = isRefundedByFlow || staff.some(({ operation }) => operation !== 'refund' && operation !== 'ship');
  const most = hasOthers ? Number.POSITIVE_INFINITY : sumOf(refunds);
  const fits = (moved: number): boolean => moved >= least - sums.rounding && moved <= most + sums.rounding;
  return sums.accepted.some(fits) ? undefined : sumOf(refunds);
}
