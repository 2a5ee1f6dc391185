import fc from 'fast-check';
import { GROWN_AMOUNT, methodCalled, type ShopCapabilities } from '../../../fixtures/scenarios/capabilities';
import { type AttemptStep, checkoutsIn, type Step } from '../../../fixtures/scenarios/step';
import { isRealistic } from './realism';

const MAX_STORY_STEPS = 8;
const MAX_ATTEMPTS = 3;
/** Many are of no use where they come. */
const COMMANDS_PER_STORY = 30;
const AT_THE_BANK_MS = 35 * 60_000;

/** How often each is tried. Most faults need a payment to show. */
const WEIGHTS: Record<AttemptStep['do'], number> = {
  approve: 16,
  decline: 6,
  expire: 1,
  settle: 4,
  notify: 6,
  'notify-503': 1,
  'lose-notification': 1,
  'notify-with-return': 3,
  return: 3,
  'return-in-other-browser': 2,
  'lose-connection': 2,
  close: 3,
  back: 3,
  refresh: 3,
  'leave-menu': 2,
};

/** Stories of one purchase. A command whose preconditions fail is left out, as in fast-check's model-based tests. */
export function scenarioArbitrary(capabilities: ShopCapabilities): fc.Arbitrary<Step[]> {
  const pay = fc.constantFrom(...capabilities.methods).map(({ word }): Step => ({ do: 'pay', method: word }));
  const length = { minLength: COMMANDS_PER_STORY, maxLength: COMMANDS_PER_STORY };
  const commands = fc.array(commandArbitrary(capabilities, pay), length);
  return fc
    .tuple(fc.integer({ min: 2, max: MAX_STORY_STEPS }), commands, pay)
    .map(([size, [first, ...others], firstPay]) => {
      // Only what needs no attempt gets in before the first.
      const opening = first && first.do !== 'pay' ? [first] : [];
      let steps: Step[] = [];
      for (const command of [...opening, firstPay, ...others]) {
        if (steps.length >= size) break;
        const longer = [...steps, ...stepsFor(command, steps, capabilities)];
        const fits = longer.length <= MAX_STORY_STEPS && checkoutsIn(longer).length <= MAX_ATTEMPTS;
        if (fits && isRealistic(longer, capabilities)) steps = longer;
      }
      return steps;
    });
}

function commandArbitrary(capabilities: ShopCapabilities, pay: fc.Arbitrary<Step>): fc.Arbitrary<Step> {
  const { actions, menuMethod, takesAmount } = capabilities;
  // Any number of attempts up to the limit divides it.
  const attempt = fc.nat(5);
  const always = (step: Step, weight: number): fc.WeightedArbitrary<Step> => ({ arbitrary: fc.constant(step), weight });
  const aboutAttempt = Object.entries(WEIGHTS).map(([kind, weight]) => ({
    arbitrary: attempt.map((number): Step => ({ do: kind as AttemptStep['do'], attempt: number })),
    weight,
  }));
  const action = fc.nat().map((at): Step => ({ do: 'shop', action: actions[at % actions.length] ?? '' }));
  return fc.oneof(
    { arbitrary: pay, weight: 9 },
    { arbitrary: pay.map((step) => ({ ...step, amount: GROWN_AMOUNT })), weight: takesAmount ? 2 : 0 },
    { arbitrary: action, weight: Math.min(3 * actions.length, 6) },
    always({ do: 'revisit' }, 3),
    always({ do: 'wait', ms: AT_THE_BANK_MS }, 1),
    always({ do: 'visit-menu', method: menuMethod ?? '' }, menuMethod ? 1 : 0),
    ...aboutAttempt,
  );
}

function stepsFor(command: Step, before: Step[], capabilities: ShopCapabilities): Step[] {
  const attempts = before.filter((step) => step.do === 'pay').length;
  if ('attempt' in command) return [{ ...command, attempt: 1 + (command.attempt % Math.max(1, attempts)) }];
  if (command.do !== 'pay' || methodCalled(capabilities, command.method)?.asksShopper) return [{ ...command }];
  return [{ ...command }, { do: 'approve', attempt: attempts + 1 }];
}
