import { type KnownMethod, methodCalled, type Repertoire } from '../../../fixtures/scenarios/capabilities';
import { firstNeedingStandin } from '../../../fixtures/scenarios/plan';
import { ANSWERS, isOneOf, RETURNS, type Step, waysIn } from '../../../fixtures/scenarios/step';
import { firstImpossible } from '../../../fixtures/scenarios/step-order';

/** Whether a step may follow those before it. */
type Precondition = (step: Step, before: Step[], repertoire: Repertoire) => boolean;

const isCheckout = (step: Step): boolean => 'method' in step || step.do === 'revisit';
const has = (steps: Step[], ...kinds: string[]): boolean => steps.some((step) => isOneOf(step, kinds));

const goTogether = (a: KnownMethod | undefined, b: KnownMethod | undefined): boolean =>
  a?.currency === b?.currency && (!a?.country || !b?.country || a.country === b.country);

/** An order has one country and one currency, and these limit its methods. */
const offeredToOneShopper: Precondition = (step, before, repertoire) => {
  if (!('method' in step)) return true;
  const method = methodCalled(repertoire, step.method);
  return waysIn(before).every((other) => goTogether(method, methodCalled(repertoire, other.method)));
};

const fitsItsMethod: Precondition = (step, before, repertoire) => {
  if (!('attempt' in step)) return true;
  const pay = waysIn(before).filter((way) => way.do === 'pay')[step.attempt - 1];
  const method = methodCalled(repertoire, pay?.method);
  if (!method) return false;
  if (step.do === 'leave-menu') {
    const isAtBank = !before.some((other) => 'attempt' in other && other.attempt === step.attempt);
    return method.isInMenu && isAtBank;
  }
  if (!method.asksShopper)
    return isOneOf(step, ['close', 'back', 'refresh']) || (step.do === 'approve' && before.at(-1) === pay);
  return method.leavesShop || step.do === 'return' || !isOneOf(step, RETURNS);
};

/** A shopper who has shopped on and paid may be starting a new purchase, of which the rules say nothing. */
const isOnePurchase: Precondition = (step, before) => {
  const since = before.slice(before.findIndex(isCheckout) + 1);
  return !isCheckout(step) || !has(since, 'shop') || !has(since, 'approve');
};

/** A sound shop turns away an attempt at a purchase that is paid, so more than its answer would seldom be played. */
const isShortAfterPaying: Precondition = (step, before) => {
  if (!('attempt' in step) || isOneOf(step, ['approve', 'decline'])) return true;
  const pay = before.filter((other) => other.do === 'pay')[step.attempt - 1];
  return !pay || !has(before.slice(0, before.indexOf(pay)), 'approve');
};

const growsOnce: Precondition = (step, before) =>
  step.do !== 'pay' || !step.amount || (waysIn(before).length > 0 && !waysIn(before).some(({ amount }) => amount));

/** Time passes at the bank. A shop may end its session meanwhile, and then has no basket for another step. */
const waitsAtBank: Precondition = (step, before) => {
  if (step.do === 'wait') return has(before, 'pay') && !has(before, 'wait', ...ANSWERS);
  return !has(before, 'wait') || 'attempt' in step;
};

/** The provider tries ten times, so a notification that never comes is too rare to meet other mishaps. */
const losesAlone: Precondition = (step, before) => {
  const all = [...before, step];
  if (!has(all, 'lose-notification')) return true;
  return waysIn(all).length === 1 && !has(all, 'return-in-other-browser', 'lose-connection', 'close', 'wait');
};

const PRECONDITIONS = [
  offeredToOneShopper,
  fitsItsMethod,
  isOnePurchase,
  isShortAfterPaying,
  growsOnce,
  waitsAtBank,
  losesAlone,
];

/** Whether a real shopper and provider could produce this story, and the target can play it. */
export function isRealistic(steps: Step[], repertoire: Repertoire): boolean {
  const holdsFor = (step: Step, index: number): boolean => {
    const before = steps.slice(0, index);
    return PRECONDITIONS.every((precondition) => precondition(step, before, repertoire));
  };
  if (!steps.every(holdsFor) || firstImpossible(steps)) return false;
  return repertoire.hasControls || !(has(steps, 'wait') || firstNeedingStandin(steps));
}
