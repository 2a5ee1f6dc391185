import { z } from 'zod';
import { isFailed } from '../provider/states';
import { isAuthorized, isMoneyPending } from '../purchase/charges';
import type { PurchaseEvent } from '../purchase/events';
import type { Charge } from '../purchase/history';
import type { Rule } from '../purchase/rules';
import type { AttemptState } from '../purchase/state';

const words = z.array(z.string());

/** What a flow that passed has shown on the shop. */
export const shownSchema = z.object({
  /** The methods by which the shop was paid, and those by which a payment was declined. */
  methods: words,
  declines: words,
  /** Values of `RETRIES` and `RACES`. */
  retries: words,
  races: words,
  /** Values of `AFTER_SALE`. Earlier releases recorded only `refunds`. */
  refunds: words,
  captures: words.optional(),
  cancellations: words.optional(),
  chargebacks: words.optional(),
  transfers: words.optional(),
  /** The names of the rules that were checked on a paid purchase. */
  rules: words,
  /** What the adapter gives, which explains a gap. `isNotified` is absent if the flow did not find that out. */
  adapter: z.object({
    methods: words,
    hasBooks: z.boolean(),
    hasOpenOrder: z.boolean(),
    /** The names in its `backOffice`, if it has one. */
    operations: words.optional(),
    /** Which of the members and order fields that rules need were there. Earlier releases did not record that. */
    gives: words.optional(),
    isNotified: z.boolean().optional(),
  }),
});
export type Shown = z.output<typeof shownSchema>;

export const RETRIES = { afterFailure: 'paying after a decline', atOnce: 'two attempts at once' } as const;
export const RACES = {
  withReturn: 'notified with the return',
  afterReturn: 'notified after the return',
  twice: 'notified twice',
  never: 'never notified',
  whilePending: 'back while pending',
  noReturn: 'never back',
} as const;
/** The races that show something only if notifications reach the shop. */
export const NOTIFIED_RACES: string[] = [RACES.withReturn, RACES.afterReturn, RACES.twice];

/** An attempt at the end of a flow, with its payment as the provider last showed it. */
export interface EndedAttempt {
  state: AttemptState;
  charge: Charge;
  /** Whether the flow asked the provider for a refund itself, and not through the shop. */
  isRefundedByFlow: boolean;
}

type Played = Pick<Shown, 'methods' | 'declines' | 'retries' | 'races'>;

/** Derives what one purchase has shown of paying, from its events and from the provider's state. */
export function shownBy(events: readonly PurchaseEvent[], attempts: EndedAttempt[], earlierAttempts = 0): Played {
  const paid = attempts.filter(({ charge }) => isAuthorized(charge));
  const declined = attempts.filter(
    ({ state, charge }) => state.answer !== 'expire' && isFailed(charge.authorization.state),
  );
  // A refused attempt keeps its number.
  const starts = events.filter(({ type }) => type === 'started' || type === 'refused');
  const startOf = ({ state }: EndedAttempt): number =>
    events.indexOf(starts[state.number - 1 - earlierAttempts] as PurchaseEvent);
  const answerOf = ({ state }: EndedAttempt): number =>
    events.findIndex((event) => event.type === 'answered' && event.attempt === state.number);
  const follows = (later: EndedAttempt, earlier: EndedAttempt): boolean => later.state.number > earlier.state.number;
  return {
    methods: paid.filter(({ charge }) => !isMoneyPending(charge)).map(({ state }) => state.method),
    declines: declined.map(({ state }) => state.method),
    retries: where({
      [RETRIES.afterFailure]: declined.some((first) =>
        paid.some((next) => follows(next, first) && answerOf(first) < startOf(next)),
      ),
      [RETRIES.atOnce]: attempts.some((first) =>
        attempts.some((next) => follows(next, first) && startOf(next) < answerOf(first)),
      ),
    }),
    races: paid.flatMap(({ state }) =>
      racesOf(
        state,
        events.filter((event) => 'attempt' in event && event.attempt === state.number),
      ),
    ),
  };
}

/** Lists the orders of events that a scenario forced on an attempt that was paid. */
function racesOf({ isClosed, asksShopper }: AttemptState, events: PurchaseEvent[]): string[] {
  const holds = events.find((event) => event.type === 'answered')?.holds;
  if (!holds || !asksShopper) return [];
  const at = (...types: PurchaseEvent['type'][]): number => events.findIndex(({ type }) => types.includes(type));
  const back = at('returned', 'arrived');
  const sent = events.filter(({ type }) => type === 'notified').length;
  return where({
    [RACES.withReturn]: events.some((event) => 'withNotification' in event && event.withNotification),
    [RACES.afterReturn]: Boolean(holds.notification) && back >= 0 && back < at('notified'),
    [RACES.twice]: sent + (holds.notification ? 0 : 1) > 1,
    [RACES.never]: at('notification-lost') >= 0,
    [RACES.whilePending]: Boolean(holds.settlement) && back >= 0 && back < at('settled'),
    [RACES.noReturn]: Boolean(isClosed) && back < 0,
  });
}

export const where = (facts: Record<string, boolean>): string[] => Object.keys(facts).filter((name) => facts[name]);

/** Checks whether one of a flow's `notChecked` texts lists a rule. */
export const listsRule = (notChecked: string[] = [], rule: string): boolean =>
  notChecked.some((text) => text.includes(rule));

/** Lists the adapter's members and order fields that a rule's `needs` names. */
export const namesNeededBy = ({ needs }: Rule): string[] => needs?.split(/,? (?:with|and) |, /) ?? [];
