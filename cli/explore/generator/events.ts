import { type Holds, planOf } from '../../../fixtures/scenarios/plan';
import type { Step } from '../../../fixtures/scenarios/step';

/** One thing that happens in a story, whether a step names it or it follows by itself. */
export interface ScenarioEvent {
  kind: Step['do'];
  attempt?: number;
  /** The action, or that the basket has grown. */
  detail?: string;
}

/** In the order in which they happen. */
export function eventsOf(steps: Step[]): ScenarioEvent[] {
  const events: ScenarioEvent[] = [];
  const holdsOf = new Map<number, Holds>();
  const retries = new Set<number>();
  let attempts = 0;
  const settle = (attempt: number): void => {
    events.push({ kind: 'settle', attempt });
    if (!holdsOf.get(attempt)?.notification) events.push({ kind: 'notify', attempt });
  };
  const isClosed = (attempt: number): boolean =>
    events.some((event) => event.kind === 'close' && event.attempt === attempt);

  for (const step of planOf(steps)) {
    if (step.do === 'pay') {
      events.push({ kind: 'pay', attempt: ++attempts, detail: step.amount ? 'more' : undefined });
      continue;
    }
    if (!('attempt' in step)) {
      events.push({ kind: step.do, detail: 'action' in step ? step.action : undefined });
      continue;
    }

    const { attempt, holds } = step;
    if (step.do === 'settle') settle(attempt);
    else events.push({ kind: step.do, attempt });
    if (step.do === 'notify-503') retries.add(attempt);
    if (step.do === 'notify' || step.do === 'notify-with-return') retries.delete(attempt);
    if (!holds) continue;
    holdsOf.set(attempt, holds);
    if (!holds.settlement) settle(attempt);
    if (!holds.return && step.do !== 'expire' && !isClosed(attempt)) events.push({ kind: 'return', attempt });
  }
  return [...events, ...[...retries].map((attempt): ScenarioEvent => ({ kind: 'notify', attempt }))];
}

/** Each event with each one after it. */
export const pairsIn = <T>(events: T[]): [T, T][] =>
  events.flatMap((first, index) => events.slice(index + 1).map((second): [T, T] => [first, second]));
