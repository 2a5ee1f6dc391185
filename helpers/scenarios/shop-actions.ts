import { advice, fold, quoted } from '../files/suggest';
import { aboutStep, type Step } from './steps';

export const actionCalled = (given: string, names: string[]): string | undefined =>
  names.find((name) => name === given) ?? names.find((name) => fold(name) === fold(given));

/** Why a story cannot be played on a shop with these actions, if it cannot. */
export function missingAction(steps: Step[], names: string[]): string | undefined {
  for (const step of steps) {
    if (step.do !== 'shop' || actionCalled(step.action, names)) continue;
    const fix = names.length > 0 ? advice(step.action, names) : "Add it to the shop's actions.";
    return aboutStep(step, `the shop has no action ${quoted(step.action)}. ${fix}`);
  }
  return undefined;
}
