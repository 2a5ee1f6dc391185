import { fold } from '../files/suggest';
import type { FlowRecord } from './run-record';

const NAMES: Record<string, string> = {
  '3ds1': '3DS v1',
  '3ds2': '3DS v2',
  kbc: 'KBC and CBC',
  'ideal-token': 'iDEAL token',
  ideal: 'iDEAL',
  menu: 'Hosted menu',
  cards: 'Card brands',
  methods: 'Other methods',
  orders: 'Orders',
  captures: 'Captures',
  refunds: 'Refunds',
  chargebacks: 'Chargebacks',
  reconciliation: 'Reconciliation',
  tokens: 'Tokens',
  '3ri': 'Subscriptions and 3RI',
  pos: 'Point of sale',
  notifications: 'Notifications',
  formats: 'Type formats',
  faults: 'Provider faults',
  scenario: 'Scenarios',
  other: 'Other',
};

/** Returns a flow's journey: its first tag that names a topic, without the `@`. */
export function journeyOf(tags: string[]): string {
  const topics = tags.filter((tag) => tag !== '@smoke' && tag !== '@standin');
  // @browser counts only if there is no other tag, as a policy may name that journey.
  return (topics.find((tag) => tag !== '@browser') ?? topics[0])?.slice(1) ?? 'other';
}

export const journeyName = (journey: string): string => (Object.hasOwn(NAMES, journey) && NAMES[journey]) || journey;

/** Names a whole journey by its tag, or one flow by its title or the end of its id. */
export type FlowSelector = { journey?: string; flow?: string };
export type FlowNames = Pick<FlowRecord, 'id' | 'project' | 'journey' | 'title'>;

export function selects({ journey, flow }: FlowSelector, candidate: FlowNames): boolean {
  if (journey === undefined) {
    const [typed, id] = [flow ?? '', `›${candidate.id}`].map((text) => fold(text).replaceAll('>', '›'));
    return fold(flow ?? '') === fold(candidate.title) || Boolean(id?.endsWith(`›${typed}`));
  }
  return [candidate.journey, journeyName(candidate.journey)].some((name) => fold(name) === fold(journey));
}
