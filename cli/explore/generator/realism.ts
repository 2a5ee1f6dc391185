import { isAuthorized, isMoneyProblem, isPayment } from '../../../fixtures/scenarios/after-sale-realism';
import { type KnownMethod, methodCalled } from '../../../fixtures/scenarios/capabilities';
import { firstNeedingStandin } from '../../../fixtures/scenarios/plan';
import { causes, definitionOf, effectOf, type Step } from '../../../fixtures/scenarios/step';
import { simulate, type Transition } from '../../../fixtures/scenarios/step-order';
import type { PurchaseEvent } from '../../../helpers/purchase/events';
import { attemptIn, type PurchaseState } from '../../../helpers/purchase/state';
import { type DiscoveredShop, hasSituation } from './situations';

// The limits on what `explore` generates that concern more than one kind of step. The others are in each step's file.

type Constraint = (transition: Transition, shop: DiscoveredShop) => boolean;

const goTogether = (a: KnownMethod | undefined, b: KnownMethod | undefined): boolean =>
  a?.currency === b?.currency && (!a?.country || !b?.country || a.country === b.country);

/** Whether staff have worked on a paid order, or its money has met a problem. That is hours or days after the sale. */
function isLongAfterSale({ events }: PurchaseState): boolean {
  const paidAt = events.findIndex(isPayment);
  return paidAt >= 0 && events.slice(paidAt).some((event) => event.type === 'staff-acted' || isMoneyProblem(event));
}

/** Lists the events of the purchase and of those before it. */
const eventsUpTo = ({ earlier, events }: PurchaseState): readonly PurchaseEvent[] =>
  earlier ? [...eventsUpTo(earlier), ...events] : events;

const SHOPPING: PurchaseEvent['type'][] = ['checkout-opened', 'revisited', 'shopped'];
const WAY_BACK: PurchaseEvent['type'][] = ['returned', 'connection-lost', 'closed', 'left-bank', 'notification-failed'];
const MISHAPS: PurchaseEvent['type'][] = [
  'connection-lost',
  'closed',
  'waited',
  'staff-acted',
  'became-safe',
  'failure-planned',
];

const CONSTRAINTS: Record<string, Constraint> = {
  suitsItsStep: ({ step, before }, shop) => {
    const definition = definitionOf(step);
    return !definition.check?.(step, before) && (definition.explore?.isRealistic?.(step, before, shop) ?? true);
  },

  /** An order has one country and one currency, and these limit its methods. */
  offeredToOneShopper: ({ step, before }, shop) =>
    !('method' in step) ||
    eventsUpTo(before).every(
      (event) => !('method' in event) || goTogether(methodCalled(shop, step.method), methodCalled(shop, event.method)),
    ),

  /** A checkout after paying and more shopping may be a new purchase, which the rules cannot judge. */
  isOnePurchase: ({ step, before }) =>
    !(before.hasShoppedOn && before.attempts.some(isAuthorized) && causes(step, 'checkout-opened', 'revisited')),

  /** A sound shop refuses an attempt at a paid purchase, so steps other than the bank's answer are seldom played. */
  isShortAfterPaying: ({ step, before }) =>
    !('attempt' in step && attemptIn(before, step.attempt)?.followsApproval) ||
    effectOf(step).some((event) => event.type === 'answered' && event.answer !== 'expire'),

  /** By then the shopper has come back, and further shopping is a new purchase. */
  isDoneShoppingAfterSale: ({ step, before }) => !causes(step, ...SHOPPING, ...WAY_BACK) || !isLongAfterSale(before),

  /** The shop's actions need a basket, which a canceled order may have taken with it. */
  hasNoActionAfterStaff: ({ step, before }) => before.staff.length === 0 || !causes(step, 'shopped'),

  /** An earlier purchase has been judged. Its tabs are still there, and another shopper may still be at the bank. */
  leavesEarlierPurchase: ({ step, before: { earlier, events } }) => {
    if (!earlier || !('attempt' in step) || step.attempt > earlier.attemptCount) return true;
    const isOtherShopper = events.some((event) => event.type === 'new-purchase' && event.isOtherShopper);
    return ['reopen-return', 'refresh', ...(isOtherShopper ? ['approve', 'decline'] : [])].includes(step.do);
  },

  /** A shop may end its session during a wait, and then has no basket for another checkout or action. */
  staysWithAttemptAfterWait: ({ step, before }) => before.waitedMs === 0 || 'attempt' in step,

  /** The provider tries ten times, so a lost notification is too rare to coincide with another mishap. */
  losesNotificationAlone: ({ after }) => {
    const events = eventsUpTo(after);
    if (!events.some(({ type }) => type === 'notification-lost')) return true;
    const isMishap = (event: PurchaseEvent): boolean =>
      MISHAPS.includes(event.type) || isMoneyProblem(event) || 'inOtherBrowser' in event;
    return events.filter(({ type }) => type === 'checkout-opened').length === 1 && !events.some(isMishap);
  },
};

/** Whether a real shopper and provider could produce this scenario, and the shop and the target can play it. */
export const isRealistic = (steps: Step[], shop: DiscoveredShop): boolean =>
  extendIfRealistic([], steps, shop) !== undefined;

/** Adds steps to a realistic scenario, and returns all its transitions if it is still realistic. */
export function extendIfRealistic(known: Transition[], added: Step[], shop: DiscoveredShop): Transition[] | undefined {
  const steps = [...known.map(({ step }) => step), ...added];
  // A method may do less in this shop than a scenario file may assume.
  const asInShop = (event: PurchaseEvent): PurchaseEvent => {
    if (event.type !== 'started') return event;
    const { asksShopper = false, leavesShop = false } = methodCalled(shop, event.method) ?? {};
    return { ...event, asksShopper: event.asksShopper && asksShopper, leavesShop: event.leavesShop && leavesShop };
  };
  const constraints = Object.values(CONSTRAINTS);
  const isAllowed = (transition: Transition): boolean => constraints.every((holds) => holds(transition, shop));
  // A settle step changes what an earlier answer holds back. Any other step leaves the known transitions as they are.
  const unchanged = added.some((step) => causes(step, 'settled')) ? [] : known;
  const others = simulate(steps.slice(unchanged.length), asInShop, unchanged.at(-1)?.after);
  const isFollowed = ({ step, after }: Transition, index: number): boolean => {
    const [prepares, next] = [definitionOf(step).explore?.prepares, others[index + 1]?.step];
    return !prepares || (next !== undefined && prepares(step, next, after, shop));
  };
  // Each further race would multiply the plays.
  if (steps.filter((step) => definitionOf(step).isRace).length > 1 || !others.every(isFollowed)) return undefined;
  if (!others.every(isAllowed) || shop.avoided?.some((situation) => hasSituation(steps, situation))) return undefined;
  return shop.hasControls || !firstNeedingStandin(steps) ? [...unchanged, ...others] : undefined;
}
