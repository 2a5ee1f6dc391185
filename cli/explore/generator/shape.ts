import { definitionOf, type Step } from '../../../fixtures/scenarios/step';
import { isPaidLater } from '../../../helpers/settings/methods';

/** Describes a scenario without its payment methods. */
export const shapeOf = (steps: Step[]): string =>
  steps.map((step) => `${kindOf(step)}${'attempt' in step ? ` ${step.attempt}` : ''}`).join(', ');

export function kindOf(step: Step): string {
  const detail = definitionOf(step).explore?.detail?.(step);
  return detail === undefined ? step.do : `${step.do} ${detail}`;
}

/** Shrinking replaces a transfer or debit unless the fault needs one. */
const isTransfer = (step: Step): boolean => step.do === 'pay' && isPaidLater(step.method);

/** Whether a scenario is `part` with more steps and attempts around it. */
export function contains(scenario: Step[], part: Step[]): boolean {
  const numberOf = (index: number): number => scenario.slice(0, index + 1).filter((step) => step.do === 'pay').length;
  // `numbers` maps each attempt of the part so far to its number in the scenario.
  const matches = ([wanted, ...rest]: Step[], from: number, numbers: number[]): boolean =>
    !wanted ||
    scenario.some((step, index) => {
      const isKind = kindOf(step) === kindOf(wanted) || (step.do === 'pay' && kindOf(wanted) === 'pay');
      if (index < from || !isKind || (isTransfer(wanted) && !isTransfer(step))) return false;
      if ('attempt' in step && 'attempt' in wanted && step.attempt !== numbers[wanted.attempt - 1]) return false;
      return matches(rest, index + 1, step.do === 'pay' ? [...numbers, numberOf(index)] : numbers);
    });
  return matches(part, 0, []);
}
