import { causes, checkoutsIn, DEFINITIONS, definitionOf, effectOf, type Step } from '../../../fixtures/scenarios/step';
import { firstInvalidStep } from '../../../fixtures/scenarios/step-order';
import { isPaidLater } from '../../../helpers/settings/methods';
import { isRealistic } from './realism';
import type { DiscoveredShop } from './situations';

// fast-check's shrinker would need hundreds of tries, which each cost seconds here. It also cannot know that attempts
// are numbered, or that one step is a simpler form of another.

/** Whether a step only changes when the settlement, the notification or the return comes. */
const isAboutTiming = (step: Step): boolean =>
  causes(step, 'settled', 'notified', 'notification-failed', 'notification-lost', 'returned') &&
  !effectOf(step).some((event) => 'inOtherBrowser' in event);

/** Lists what a scenario may shrink to, the biggest cuts first. Each has a lower rank, so shrinking ends. */
export function simplerThan(steps: Step[], capabilities: DiscoveredShop): Step[][] {
  const attempts = steps.filter((step) => step.do === 'pay').map((_, index) => index + 1);
  const candidates = [
    steps.filter((step) => ['pay', 'approve', 'decline', 'money-arrives'].includes(step.do)),
    withoutFirstPurchase(steps),
    ...attempts.toReversed().map((number) => withoutAttempt(steps, number)),
    ...steps.flatMap((step, index) => (step.do === 'pay' ? [] : [steps.toSpliced(index, 1)])).reverse(),
    // The steps after a planned failure or a new purchase may only be removable together with it.
    ...steps.flatMap((step, index) => (definitionOf(step).explore?.prepares ? [steps.slice(0, index)] : [])),
    ...attempts.slice(1).map((number) => withAttemptMerged(steps, number)),
    // A held event may only have mattered by changing the order of the other steps.
    ...withNeighboursSwapped(steps.filter((step) => !isAboutTiming(step))),
    ...withSimplerMethods(steps, capabilities),
    withoutTransfers(steps, capabilities),
    ...steps.flatMap((step, index) => simplerSteps(step).map((simpler) => steps.with(index, simpler))),
    ...attempts.slice(1).map((number) => withoutAttempt(steps, number, { do: 'revisit' })),
    ...inOtherOrders(steps, attempts),
  ];
  const rank = rankOf(steps, capabilities);
  return candidates
    .map(withoutInvalidSteps)
    .filter((scenario) => checkoutsIn(scenario).length > 0 && isRealistic(scenario, capabilities))
    .filter((scenario) => rankOf(scenario, capabilities) < rank);
}

function withoutAttempt(steps: Step[], number: number, ...inItsPlace: Step[]): Step[] {
  let pays = 0;
  return steps.flatMap((step): Step[] => {
    if (step.do === 'pay') return ++pays === number ? inItsPlace : [step];
    if (!('attempt' in step) || step.attempt < number) return [step];
    return step.attempt === number ? [] : [{ ...step, attempt: step.attempt - 1 }];
  });
}

function withoutFirstPurchase(steps: Step[]): Step[] {
  const length = steps.findIndex((step) => step.do === 'new-purchase') + 1;
  const count = steps.slice(0, length).filter((step) => step.do === 'pay').length;
  return steps.slice(length).flatMap((step): Step[] => {
    if (!('attempt' in step)) return [step];
    return step.attempt > count ? [{ ...step, attempt: step.attempt - count }] : [];
  });
}

/** Moves the steps of an attempt to the attempt before it. */
function withAttemptMerged(steps: Step[], number: number): Step[] {
  const moved = steps.map((step) =>
    'attempt' in step && step.attempt === number ? { ...step, attempt: number - 1 } : step,
  );
  return withoutAttempt(moved, number);
}

/** Removes the steps that depended on a removed step, or only prepared it. */
function withoutInvalidSteps(steps: Step[]): Step[] {
  const last = steps.at(-1);
  const impossible = last && definitionOf(last).explore?.prepares ? last : firstInvalidStep(steps)?.step;
  if (impossible) return withoutInvalidSteps(steps.filter((step) => step !== impossible));
  const [first] = checkoutsIn(steps);
  return steps.map((step) => (first?.amount && step === first ? { do: 'pay', method: first.method } : step));
}

function withSimplerMethods(steps: Step[], { methods }: DiscoveredShop): Step[][] {
  const using = (method: string, ...choices: Step[]): Step[] =>
    steps.map((step) => (choices.includes(step) ? { ...step, method } : step));
  const choices = checkoutsIn(steps);
  // Only one method that leaves the shop and one that stays: trying them all would cost more than it shows.
  const plain = [methods[0], methods.find(({ leavesShop }) => !leavesShop)].flatMap((method) => method?.word ?? []);
  const words = [...new Set([...plain, ...choices.map(({ method }) => method)])];
  return [
    ...words.map((word) => using(word, ...choices)),
    ...choices.flatMap((way) => plain.slice(0, 1).map((word) => using(word, way))),
  ];
}

/** Pays each transfer or debit with the simplest method instead, approved when its money would have arrived. */
function withoutTransfers(steps: Step[], { methods: [plain] }: DiscoveredShop): Step[] {
  return steps.map((step) => {
    if (step.do === 'money-arrives') return { ...step, do: 'approve' };
    return plain && step.do === 'pay' && isPaidLater(step.method) ? { ...step, method: plain.word } : step;
  });
}

function simplerSteps(step: Step): Step[] {
  const { shrinksTo = [], simplerValues } = definitionOf(step).explore ?? {};
  const otherKinds = shrinksTo.map((kind) => (kind === 'revisit' ? { do: kind } : { ...step, do: kind }) as Step);
  return [...otherKinds, ...(simplerValues?.(step) ?? [])];
}

/** Lists reorderings, so that one fault shrinks to the same scenario in whichever order it was found. */
function inOtherOrders(steps: Step[], attempts: number[]): Step[][] {
  const renumbered = attempts.slice(1).map((later) => {
    const other: Record<number, number> = { [later]: later - 1, [later - 1]: later };
    return steps.map((step) => ('attempt' in step ? { ...step, attempt: other[step.attempt] ?? step.attempt } : step));
  });
  return [...withNeighboursSwapped(steps), ...renumbered.filter((scenario) => !firstInvalidStep(scenario))];
}

function withNeighboursSwapped(steps: Step[]): Step[][] {
  const swapped = steps.flatMap((step, index) => {
    const next = steps[index + 1];
    return next && !(step.do === 'pay' && next.do === 'pay') ? [steps.toSpliced(index, 2, next, step)] : [];
  });
  return swapped.filter((scenario) => !firstInvalidStep(scenario));
}

/** Returns a sort key: fewer steps first, then simpler steps, then one attempt after the other. */
function rankOf(steps: Step[], { methods }: DiscoveredShop): string {
  const complexityOf = (step: Step): number =>
    simplerSteps(step).length + ('method' in step ? 2 + methods.findIndex(({ word }) => word === step.method) : 0);
  let pays = 0;
  const places = steps.map((step) => {
    if (step.do === 'pay') return 100 * ++pays;
    return 'attempt' in step ? 100 * step.attempt + 1 + DEFINITIONS.indexOf(definitionOf(step)) : 9999;
  });
  const complexity = steps.reduce((sum, step) => sum + complexityOf(step), 0);
  return [steps.length, complexity, ...places].map((part) => String(part).padStart(4, '0')).join('');
}
