import { planOf } from '../../../fixtures/scenarios/plan';
import { causes, definitionOf, effectOf, type Step } from '../../../fixtures/scenarios/step';
import type { PurchaseEvent } from '../../../helpers/purchase/events';
import { attemptIn, isSettled, NEW_PURCHASE, reduce } from '../../../helpers/purchase/state';

/** One thing that happens in a scenario, whether a step names it or it follows by itself. */
export interface ScenarioEvent {
  kind: Step['do'];
  /** The types of the purchase's events that it stands for. */
  types: PurchaseEvent['type'][];
  attempt?: number;
  detail?: string;
}

/** Lists a scenario's events in the order in which they happen. */
export function eventsOf(steps: Step[]): ScenarioEvent[] {
  const events: ScenarioEvent[] = [];
  const add = (step: Step, attempt = 'attempt' in step ? step.attempt : undefined): void => {
    const types = effectOf(step).map(({ type }) => type);
    events.push({ kind: step.do, types, attempt, detail: definitionOf(step).explore?.detail?.(step) });
  };
  let purchase = NEW_PURCHASE;
  for (const step of planOf(steps)) {
    purchase = effectOf(step).reduce(reduce, purchase);
    add(step, causes(step, 'started') ? purchase.attemptCount : undefined);
    const state = 'attempt' in step && causes(step, 'answered', 'settled') && attemptIn(purchase, step.attempt);
    if (!state) continue;
    const { holds } = step;
    const attempt = state.number;
    if (holds && isSettled(state)) add({ do: 'settle', attempt });
    if (isSettled(state) && !state.isNotificationHeld) add({ do: 'notify', attempt });
    if (holds && !holds.return && state.answer !== 'expire' && !state.isClosed) add({ do: 'return', attempt });
  }
  for (const { number, notification } of purchase.attempts)
    if (notification === 'failed') add({ do: 'notify', attempt: number });
  return events;
}

/** Pairs each event with each one after it. */
export const pairsIn = <T>(events: T[]): [T, T][] =>
  events.flatMap((first, index) => events.slice(index + 1).map((second): [T, T] => [first, second]));
