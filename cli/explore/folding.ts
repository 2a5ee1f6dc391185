import { causes, checkoutsIn, definitionOf, type Step } from '../../fixtures/scenarios/step';
import type { PurchaseEvent } from '../../helpers/purchase/events';
import {
  CHARGED_ONCE,
  FULFILLED_ONCE,
  MONEY_BACK_IS_NOT_PAID,
  MONEY_IS_BOOKED,
  PAGE_AGREES,
  PAID_ONLY_IF_AUTHORIZED,
  PAID_ONLY_WHEN_DUE,
  REFUNDS_AGREE,
  type Rule,
} from '../../helpers/purchase/rules';
import { isPaidLater } from '../../helpers/settings/methods';
import { eventsOf, type ScenarioEvent } from './generator/events';
import { contains, kindOf } from './generator/shape';
import { type Finding, isFlaky } from './shrinker';

// One fault shows in several shrunk scenarios, and under several rules. From outside the shop that can only be inferred,
// so a scenario that is folded into another is still listed.

/** The steps of every purchase, and those that matter only by keeping the shopper from bringing the outcome. */
const PLAIN: Step['do'][] = ['pay', 'approve', 'money-arrives', 'close', 'lose-connection'];
/** The provider notifies the shop of each. */
const NEWS_AFTER_SALE: PurchaseEvent['type'][] = [
  'money-arrived',
  'became-safe',
  'charged-back',
  'capture-failed',
  'refund-failed',
];
/** These only decide when the shop hears of something, so other steps can stand in for them. */
const TIMING = ['settle', 'notify', 'notify-503'];

const RACE = 'a race';

const namesOf = (...rules: Rule[]): string[] => rules.map(({ name }) => name);
/** The rules that a shop breaks by missing what the provider told it. */
const MISSED_NEWS = namesOf(MONEY_IS_BOOKED, CHARGED_ONCE, REFUNDS_AGREE, MONEY_BACK_IS_NOT_PAID);
/** The rules that it breaks by completing an order when it should not. */
const WRONG_COMPLETION = namesOf(PAID_ONLY_IF_AUTHORIZED, FULFILLED_ONCE, PAID_ONLY_WHEN_DUE, PAGE_AGREES);

interface Described {
  found: Finding;
  conditions: string[];
  isFlaky: boolean;
}

/** Maps each finding, in the order given, to the counterexamples that are likely to show the same fault. */
export function foldCounterexamples(all: Finding[]): Map<Finding, Finding[]> {
  const simplestFirst = all
    .map(
      (found): Described => ({
        found,
        conditions: conditionsOf(found.steps),
        isFlaky: isFlaky(found),
      }),
    )
    .sort(
      (a, b) =>
        Number(a.isFlaky) - Number(b.isFlaky) ||
        a.conditions.length - b.conditions.length ||
        a.found.steps.length - b.found.steps.length,
    );
  const findingOf = new Map<Finding, Finding>();
  for (const [index, described] of simplestFirst.entries()) {
    const simpler = simplestFirst.slice(0, index).find((other) => explains(other, described));
    findingOf.set(described.found, (simpler && findingOf.get(simpler.found)) ?? described.found);
  }
  const foldedInto = (finding: Finding): Finding[] =>
    all.filter((other) => other !== finding && findingOf.get(other) === finding);
  return new Map(all.filter((found) => findingOf.get(found) === found).map((found) => [found, foldedInto(found)]));
}

/** Whether the simpler scenario's fault is enough to account for what the other showed. */
function explains({ found, conditions }: Described, other: Described): boolean {
  const [rule, otherRule] = [found.played.rule, other.found.played.rule];
  const areBothIn = (rules: string[]): boolean => rules.includes(rule) && rules.includes(otherRule);
  if (conditions.length === 0) {
    // Where a plain purchase goes wrong, so does all that builds on it. The same holds for a plain notification.
    const areOnlyNotified = [found, other.found].every(({ steps }) => isOnlyNotified(eventsOf(steps)));
    return contains(other.found.steps, found.steps) || (areOnlyNotified && areBothIn(MISSED_NEWS));
  }
  const causal = conditions.filter((condition) => !TIMING.includes(condition));
  // A scenario that breaks a rule only now and then has met a race by chance.
  const isMet = (condition: string): boolean =>
    other.conditions.includes(condition) || (condition === RACE && other.isFlaky);
  const hasSameCause = (causal.length > 0 ? causal : conditions).every(isMet);
  return hasSameCause && (rule === otherRule || areBothIn(MISSED_NEWS) || areBothIn(WRONG_COMPLETION));
}

/** Lists what sets a scenario apart from a plain purchase, without the order of its steps. */
function conditionsOf(steps: Step[]): string[] {
  const facts = {
    'a second checkout': checkoutsIn(steps).length > 1,
    'a second payment': steps.filter((step) => step.do === 'approve' || step.do === 'money-arrives').length > 1,
    'a transfer': checkoutsIn(steps).some(({ method }) => isPaidLater(method)),
    notify: steps.some((step) => causes(step, 'notified', ...NEWS_AFTER_SALE)),
  };
  const ofSteps = steps.filter((step) => !PLAIN.includes(step.do)).map(conditionOf);
  return [...new Set([...ofSteps, ...Object.entries(facts).flatMap(([name, isTrue]) => (isTrue ? name : []))])];
}

function conditionOf(step: Step): string {
  // One missing lock shows in each kind of race, and one missing check in each way that a call fails.
  if (definitionOf(step).isRace) return RACE;
  if (step.do === 'provider-fails') return `${step.on} fails`;
  return step.do === 'staff' ? step.operation : kindOf(step);
}

/** Whether no visit of the shopper follows the provider's last change to a payment that has money. */
function isOnlyNotified(events: ScenarioEvent[]): boolean {
  const isApproved = (attempt?: number): boolean =>
    events.some((event) => event.kind === 'approve' && event.attempt === attempt);
  const changedAt = events.findLastIndex(({ types, attempt }) =>
    types.some((type) => NEWS_AFTER_SALE.includes(type) || (type === 'settled' && isApproved(attempt))),
  );
  return changedAt >= 0 && !events.slice(changedAt).some(({ types }) => types.includes('returned'));
}
