import { definitionOf, type Step } from '../../../fixtures/scenarios/step';

/** A story apart from how it is paid. */
export const shapeOf = (steps: Step[]): string =>
  steps.map((step) => `${kindOf(step)}${'attempt' in step ? ` ${step.attempt}` : ''}`).join(', ');

function kindOf(step: Step): string {
  const detail = definitionOf(step).explore?.detail?.(step);
  return detail === undefined ? step.do : `${step.do} ${detail}`;
}

/** Whether a story is `part` with more steps and attempts around it. */
export function contains(story: Step[], part: Step[]): boolean {
  const numberOf = (index: number): number => story.slice(0, index + 1).filter((step) => step.do === 'pay').length;
  // `numbers` has, for each attempt of the part so far, its number in the story.
  const matches = ([wanted, ...rest]: Step[], from: number, numbers: number[]): boolean =>
    !wanted ||
    story.some((step, index) => {
      const isKind = kindOf(step) === kindOf(wanted) || (step.do === 'pay' && kindOf(wanted) === 'pay');
      if (index < from || !isKind) return false;
      if ('attempt' in step && 'attempt' in wanted && step.attempt !== numbers[wanted.attempt - 1]) return false;
      return matches(rest, index + 1, step.do === 'pay' ? [...numbers, numberOf(index)] : numbers);
    });
  return matches(part, 0, []);
}
