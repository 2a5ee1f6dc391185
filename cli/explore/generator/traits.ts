import type { Step } from '../../../fixtures/scenarios/step';
import type { PurchaseEvent } from '../../../helpers/purchase/events';
import { eventsOf, pairsIn, type ScenarioEvent } from './events';

/** The situations that a scenario covers, by name, each with how much it is worth to cover it. */
export type Traits = Map<string, number>;

const WEIGHT = { event: 12, withMethod: 1, ending: 4, pair: 1, exactPair: 0.5, sequence: 16, sequenceWithBasket: 6 };
/** The factor for a scenario without a payment, in which most rules cannot break. */
const UNPAID = 0.3;
const AT_PROVIDER = ['answered', 'settled', 'notification-failed', 'notification-lost'];
/** The shop sees nothing of these. */
const UNSEEN = [...AT_PROVIDER, 'waited', 'closed', 'connection-lost'];

const is = ({ types }: ScenarioEvent, type: PurchaseEvent['type']): boolean => types.includes(type);

export function traitsOf(steps: Step[]): Traits {
  const events = eventsOf(steps);
  const methods = steps.flatMap((step) => (step.do === 'pay' ? step.method : []));
  const isPaid = events.some(({ kind }) => kind === 'approve');
  const traits: Traits = new Map();
  const add = (kind: keyof typeof WEIGHT, ...parts: unknown[]): void => {
    traits.set(`${kind} ${isPaid} ${parts.join(' ')}`, WEIGHT[kind] * (isPaid ? 1 : UNPAID));
  };

  const labelled = events.map((event, index) => ({ ...event, label: labelOf(event, events.slice(0, index), events) }));
  for (const { label, kind, attempt } of labelled) {
    add('event', label);
    if (attempt) add('withMethod', kind, methods[attempt - 1]);
  }
  for (const [first, second] of pairsIn(labelled)) {
    const relation = first.attempt && second.attempt && Math.sign(second.attempt - first.attempt);
    add('pair', first.kind, second.kind, relation);
    add('exactPair', first.label, second.label, relation);
  }
  // A later visit or notification may repair a fault, so each event is also worth covering as the last one.
  add('ending', labelled.findLast((event) => event.types.some((type) => !UNSEEN.includes(type)))?.label);
  const sequence = (...kinds: string[]): string[] =>
    events
      .filter(({ kind }) => ['pay', 'approve', 'decline', ...kinds].includes(kind))
      .map(({ kind, attempt, detail }) => `${kind}${attempt ?? ''}${kinds.length > 0 ? (detail ?? '') : ''}`);
  // Three attempts have too many orders for each to be worth a scenario.
  if (methods.length > 2) return traits;
  add('sequence', ...sequence());
  if (sequence('shop', 'revisit').length <= 4) add('sequenceWithBasket', ...sequence('shop', 'revisit'));
  return traits;
}

/** Labels an event with how far its attempt has got, and how that attempt will end. */
function labelOf(event: ScenarioEvent, before: ScenarioEvent[], all: ScenarioEvent[]): string {
  const { kind, attempt, detail = '' } = event;
  if (!attempt)
    return `${kind}:${detail}:${progressOf(before.filter((other) => endOf(other.attempt, all) === 'approve'))}`;
  return `${kind}:${detail}:${progressOf(before.filter((other) => other.attempt === attempt))}:${endOf(attempt, all)}`;
}

const endOf = (attempt: number | undefined, all: ScenarioEvent[]): string | undefined =>
  all.find((event) => event.attempt === attempt && is(event, 'answered'))?.kind;

function progressOf(past: ScenarioEvent[]): string {
  if (!past.some((event) => is(event, 'answered'))) return past.length > 0 ? 'open' : '';
  const settledAt = past.findIndex((event) => is(event, 'settled'));
  const isNotified = past.slice(settledAt).some((event) => is(event, 'notified'));
  const atProvider = isNotified ? 'notified' : 'settled';
  const hasReturnedToShop = past.some((event) => is(event, 'returned'));
  return `${settledAt < 0 ? 'answered' : atProvider}${hasReturnedToShop ? '+back' : ''}`;
}
