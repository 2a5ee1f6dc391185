import { definitionOf, type Step } from '../../../fixtures/scenarios/step';
import type { Topic } from '../../../fixtures/scenarios/step-definition';
import type { PurchaseEvent } from '../../../helpers/purchase/events';
import { eventsOf, pairsIn, type ScenarioEvent } from './events';
import { topicOf, topicOfKind } from './topics';

/** The situations that a scenario covers, by name, each with how much it is worth to cover it. */
export type Traits = Map<string, number>;

const WEIGHT = {
  event: 12,
  withMethod: 1,
  ending: 4,
  pair: 1,
  exactPair: 0.5,
  ownPair: 8,
  alone: 8,
  sequence: 16,
  sequenceWithBasket: 6,
};
/** The factor for a scenario without a payment, in which most rules cannot break. */
const UNPAID = 0.15;
const AT_PROVIDER = ['answered', 'settled', 'notification-failed', 'notification-lost'];
/** The shop sees nothing of these. */
const UNSEEN = [...AT_PROVIDER, 'waited', 'closed', 'connection-lost'];

const is = ({ types }: ScenarioEvent, type: PurchaseEvent['type']): boolean => types.includes(type);

type AddTrait = (kind: keyof typeof WEIGHT, ...parts: unknown[]) => void;

export function traitsOf(steps: Step[]): Traits {
  const events = eventsOf(steps);
  const methods = steps.flatMap((step) => (step.do === 'pay' ? step.method : []));
  const isPaid = events.some(({ kind }) => kind === 'approve' || kind === 'money-arrives');
  const topic = topicOf(steps);
  const traits: Traits = new Map();
  const add: AddTrait = (kind, ...parts) => {
    traits.set(`${topic} ${kind} ${isPaid} ${parts.join(' ')}`, WEIGHT[kind] * (isPaid ? 1 : UNPAID));
  };
  if (topic === 'checkout') addCheckoutTraits(events, methods, add);
  else addTopicTraits(events, methods, topic, add);
  return traits;
}

function addCheckoutTraits(events: ScenarioEvent[], methods: string[], add: AddTrait): void {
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
  const unusual = labelled.filter(({ kind }) => !['pay', 'approve', 'settle', 'notify', 'return'].includes(kind));
  if (unusual.length === 1 && methods.length === 1) add('alone', unusual[0]?.label);
  const sequence = (...kinds: string[]): string[] =>
    events
      .filter(({ kind }) => ['pay', 'approve', 'decline', 'expire', ...kinds].includes(countsAs(kind)))
      .map(({ kind, attempt, detail }) => `${countsAs(kind)}${attempt ?? ''}${kinds.length > 0 ? (detail ?? '') : ''}`);
  // Three attempts have too many orders for each to be worth a scenario.
  if (methods.length > 2) return;
  add('sequence', ...sequence());
  if (sequence('shop', 'revisit').length <= 4) add('sequenceWithBasket', ...sequence('shop', 'revisit'));
}

/** Only the topic's own events count, with what comes before and after them. */
function addTopicTraits(events: ScenarioEvent[], methods: string[], topic: Topic, add: AddTrait): void {
  const isOwn = ({ kind }: ScenarioEvent): boolean => topicOfKind(kind) === topic;
  const nameOf = ({ kind, detail = '' }: ScenarioEvent): string => `${kind}:${detail}`;
  for (const event of events.filter(isOwn)) {
    add('event', nameOf(event));
    add('withMethod', nameOf(event), methods.at(-1));
  }
  for (const [first, second] of pairsIn(events)) {
    if (isOwn(first) && isOwn(second)) add('ownPair', nameOf(first), nameOf(second));
    else if (isOwn(first)) add('ending', nameOf(first), second.kind);
    else if (isOwn(second)) add('pair', first.kind, nameOf(second));
  }
}

const countsAs = (kind: Step['do']): string => definitionOf({ do: kind }).explore?.countsAs ?? kind;

/** Labels an event with how far its attempt has got, and how that attempt will end. */
function labelOf(event: ScenarioEvent, before: ScenarioEvent[], all: ScenarioEvent[]): string {
  const { kind, attempt, detail = '' } = event;
  if (!attempt)
    return `${kind}:${detail}:${progressOf(before.filter((other) => endOf(other.attempt, all) === 'approve'))}`;
  return `${kind}:${detail}:${progressOf(before.filter((other) => other.attempt === attempt))}:${endOf(attempt, all)}`;
}

function endOf(attempt: number | undefined, all: ScenarioEvent[]): string | undefined {
  const answer = all.find((event) => event.attempt === attempt && is(event, 'answered'));
  return answer && countsAs(answer.kind);
}

function progressOf(past: ScenarioEvent[]): string {
  if (!past.some((event) => is(event, 'answered'))) return past.length > 0 ? 'open' : '';
  const settledAt = past.findIndex((event) => is(event, 'settled'));
  const isNotified = past.slice(settledAt).some((event) => is(event, 'notified'));
  const atProvider = isNotified ? 'notified' : 'settled';
  const hasReturnedToShop = past.some((event) => is(event, 'returned'));
  return `${settledAt < 0 ? 'answered' : atProvider}${hasReturnedToShop ? '+back' : ''}`;
}
