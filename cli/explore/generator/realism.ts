import { type KnownMethod, methodCalled, type ShopCapabilities } from '../../../fixtures/scenarios/capabilities';
import { firstNeedingStandin } from '../../../fixtures/scenarios/plan';
import { ANSWERS, checkoutsIn, isOneOf, RETURNS, type Step } from '../../../fixtures/scenarios/step';
import { firstInvalidStep } from '../../../fixtures/scenarios/step-order';

/** Whether a step may follow those before it. */
type Precondition = (step: Step, before: Step[], capabilities: ShopCapabilities) => boolean;

const isCheckout = (step: Step): boolean => 'method' in step || step.do === 'revisit';
const has = (steps: Step[], ...kinds: string[]): boolean => steps.some((step) => isOneOf(step, kinds));

const goTogether = (a: KnownMethod | undefined, b: KnownMethod | undefined): boolean =>
  a?.currency === b?.currency && (!a?.country || !b?.country || a.country === b.country);

/** An order has one country and one currency, and these limit its methods. */
const offeredToOneShopper: Precondition = (step, before, capabilities) => {
  if (!('method' in step)) return true;
  const method = methodCalled(capabilities, step.method);
  return checkoutsIn(before).every((other) => goTogether(method, methodCalled(capabilities, other.method)));
};

const fitsItsMethod: Precondition = (step, before, capabilities) => {
  if (!('attempt' in step)) return true;
  const pay = checkoutsIn(before).filter((way) => way.do === 'pay')[step.attempt - 1];
  const method = methodCalled(capabilities, pay?.method);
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
  step.do !== 'pay' ||
  !step.amount ||
  (checkoutsIn(before).length > 0 && !checkoutsIn(before).some(({ amount }) => amount));

/** Time passes at the bank. A shop may end its session meanwhile, and then has no basket for another step. */
const waitsAtBank: Precondition = (step, before) => {
  if (step.do === 'wait') return has(before, 'pay') && !has(before, 'wait', ...ANSWERS);
  return !has(before, 'wait') || 'attempt' in step;
};

/** The provider tries ten times, so a notification that never comes is too rare to meet other mishaps. */
const losesAlone: Precondition = (step, before) => {
  const all = [...before, step];
  if (!has(all, 'lose-notification')) return true;
  return checkoutsIn(all).length === 1 && !has(all, 'return-in-other-browser', 'lose-connection', 'close', 'wait');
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
export function isRealistic(steps: Step[], capabilities: ShopCapabilities): boolean {
  const holdsFor = (step: Step, index: number): boolean => {
    const before = steps.slice(0, index);
    return PRECONDITIONS.every((precondition) => precondition(step, before, capabilities));
  };
  if (!steps.every(holdsFor) || firstInvalidStep(steps)) return false;
  return capabilities.hasControls || !(has(steps, 'wait') || firstNeedingStandin(steps));
}
