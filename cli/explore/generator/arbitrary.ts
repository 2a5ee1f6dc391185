import fc from 'fast-check';
import { methodCalled } from '../../../fixtures/scenarios/capabilities';
import { checkoutsIn, DEFINITIONS, definitionOf, type Step } from '../../../fixtures/scenarios/step';
import type { Transition } from '../../../fixtures/scenarios/step-order';
import { isPaidLater } from '../../../helpers/settings/methods';
import { extendIfRealistic } from './realism';
import type { DiscoveredShop } from './situations';

const MAX_STEPS = 8;
const MAX_CHECKOUTS = 3;
/** Far more than a scenario has steps, since many commands do not fit where they are drawn. */
const COMMANDS_PER_SCENARIO = 30;

const commandArbitrary = (shop: DiscoveredShop): fc.Arbitrary<Step> =>
  fc.oneof(...DEFINITIONS.flatMap(({ explore }) => explore?.generate(fc, shop) ?? []));

/**
 * Generates a payment with one more step: at the bank, after the answer, or before the settlement. Another step may
 * repair what that one broke, and a scenario this short is seldom drawn by chance. Not all that it gives are realistic.
 */
export function variationArbitrary(shop: DiscoveredShop): fc.Arbitrary<Step[]> {
  const [approve, settle] = [{ do: 'approve', attempt: 1 } as const, { do: 'settle', attempt: 1 } as const];
  return fc.tuple(fc.constantFrom(...shop.methods), commandArbitrary(shop)).chain(([{ word }, command]) => {
    const [pay, step] = [
      { do: 'pay', method: word } as const,
      { ...command, ...('attempt' in command && { attempt: 1 }) },
    ];
    return fc.constantFrom<Step[]>([pay, step, approve], [pay, approve, step], [pay, approve, step, settle]);
  });
}

/** Generates scenarios. A command that does not fit is skipped, as in fast-check's model runner. */
export function scenarioArbitrary(shop: DiscoveredShop): fc.Arbitrary<Step[]> {
  const pay = fc.constantFrom(...shop.methods).map(({ word }): Step => ({ do: 'pay', method: word }));
  const commands = fc.array(commandArbitrary(shop), {
    minLength: COMMANDS_PER_SCENARIO,
    maxLength: COMMANDS_PER_SCENARIO,
  });
  return fc.tuple(fc.integer({ min: 2, max: MAX_STEPS }), commands, pay).map(([size, [first, ...others], firstPay]) => {
    // One step may come before the first attempt, if it needs none.
    const opening = first && first.do !== 'pay' ? [first] : [];
    let steps: Step[] = [];
    let transitions: Transition[] = [];
    const extendWith = (added: Step[]): boolean => {
      const longer = [...steps, ...added];
      const fits = longer.length <= MAX_STEPS && checkoutsIn(longer).length <= MAX_CHECKOUTS;
      const extended = fits && extendIfRealistic(transitions, added, shop);
      if (extended) [steps, transitions] = [longer, extended];
      return Boolean(extended);
    };
    // A step that prepares another is kept until a command comes that it can go before.
    let kept: Step | undefined;
    for (const next of [...opening, firstPay, ...others]) {
      if (steps.length >= size) break;
      const added = stepsFor(next, steps, shop);
      if (definitionOf(next).explore?.prepares) kept = next;
      else if (kept && extendWith([kept, ...added])) kept = undefined;
      else extendWith(added);
    }
    return steps;
  });
}

function stepsFor(command: Step, before: Step[], shop: DiscoveredShop): Step[] {
  const attempts = before.filter((step) => step.do === 'pay').length;
  if ('attempt' in command) return [{ ...command, attempt: 1 + (command.attempt % Math.max(1, attempts)) }];
  const isApprovedAtOnce =
    command.do === 'pay' && !methodCalled(shop, command.method)?.asksShopper && !isPaidLater(command.method);
  return isApprovedAtOnce ? [{ ...command }, { do: 'approve', attempt: attempts + 1 }] : [{ ...command }];
}
