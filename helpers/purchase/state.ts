import type { Answer, AttemptEvent, LookUp, PurchaseEvent } from './events';
import type { Outcome } from './shop';

export interface AttemptState {
  number: number;
  method: string;
  orderKey?: string;
  /** False for a payment that has its outcome as it starts. */
  asksShopper: boolean;
  /** Whether the shopper leaves the shop's page, and so has to return. */
  leavesShop: boolean;
  /** Whether another attempt had been approved before this one started. */
  followsApproval: boolean;
  answer?: Answer;
  /** The state that the answer leads to. It is not known whether the provider takes a second payment on one order. */
  settlesAs?: 'AUTHORIZED' | 'CANCELED' | 'either';
  isSettlementHeld?: boolean;
  isNotificationHeld?: boolean;
  /** The last thing that a step did with its notification. The provider repeats one that failed. */
  notification?: 'sent' | 'failed' | 'lost';
  /** Whether a step has used its return to the shop, even if the connection was lost. */
  hasReturned?: boolean;
  /** Whether a scenario keeps the shopper from bringing the outcome to the shop. */
  isShopperAway?: boolean;
  hasLeftBank?: boolean;
  /** Whether another attempt has been answered since it started, so that its page may be out of date. */
  isOvertaken?: boolean;
  isClosed?: boolean;
}

/** All that is known of one purchase. Only `reduce` makes a new value. */
export interface PurchaseState {
  /** Oldest first. */
  readonly events: readonly PurchaseEvent[];
  /** Those that started a payment, oldest first. */
  readonly attempts: readonly Readonly<AttemptState>[];
  /** Counts refused attempts too. */
  readonly attemptCount: number;
  readonly hasCheckedOut: boolean;
  /** Whether one of the shop's actions came after a checkout. */
  readonly hasShoppedOn: boolean;
  readonly waitedMs: number;
  /** What the basket is for, in minor units, once a checkout has named that. */
  readonly amount?: number;
  /** The attempt whose page the shopper is looking at, unless something has happened that this page cannot know of. */
  readonly inView?: number;
  /** What the latest checkout still showed of an earlier attempt. */
  readonly staleOutcome?: Outcome;
  readonly lookUp?: LookUp;
  /** The first attempt that may belong to a new purchase. The rules cannot judge a purchase that has one. */
  readonly ambiguousAttempt?: number;
}

export const NEW_PURCHASE: PurchaseState = {
  events: [],
  attempts: [],
  attemptCount: 0,
  hasCheckedOut: false,
  hasShoppedOn: false,
  waitedMs: 0,
};

export const attemptIn = ({ attempts }: PurchaseState, wanted: number): Readonly<AttemptState> | undefined =>
  attempts.find(({ number }) => number === wanted);

export const isSettled = ({ answer, isSettlementHeld }: AttemptState): boolean => Boolean(answer) && !isSettlementHeld;

/** Whether the bank is done with the shopper. An expired attempt never got an answer. */
export const isAnswered = ({ asksShopper, answer }: AttemptState): boolean =>
  !asksShopper || answer === 'approve' || answer === 'decline';

export const hasApproval = ({ attempts }: PurchaseState): boolean =>
  attempts.some(({ answer }) => answer === 'approve');

/** Returns the state after an event. An event for an attempt that has no payment changes nothing. */
export function reduce(state: PurchaseState, event: PurchaseEvent): PurchaseState {
  return { ...state, ...changesBy(event, state), events: [...state.events, event] };
}

function changesBy(event: PurchaseEvent, state: PurchaseState): Partial<PurchaseState> {
  const next = state.attemptCount + 1;
  switch (event.type) {
    case 'checkout-opened':
      return { hasCheckedOut: true, amount: event.amount ?? state.amount, inView: undefined, lookUp: undefined };
    case 'checkout-shown':
      return { hasCheckedOut: true, amount: event.amount, staleOutcome: event.outcome, lookUp: undefined };
    case 'started': {
      const { type: _, ...facts } = event;
      const attempt = { ...facts, number: next, followsApproval: hasApproval(state) };
      return { attempts: [...state.attempts, attempt], attemptCount: next };
    }
    case 'refused':
      return { attemptCount: next, ...(state.ambiguousAttempt === next && { ambiguousAttempt: undefined }) };
    case 'may-be-new-purchase':
      return { ambiguousAttempt: state.ambiguousAttempt ?? next };
    case 'looked-up':
      return { lookUp: event.reason };
    case 'shopped':
      return { hasShoppedOn: state.hasCheckedOut, inView: undefined };
    case 'waited':
      return { waitedMs: state.waitedMs + event.ms, inView: undefined };
    case 'revisited':
    case 'order-expired':
    case 'looked-away':
      return { inView: undefined };
    case 'page-checked':
      return {};
    default: {
      const attempt = attemptIn(state, event.attempt);
      if (!attempt) return {};
      const changed = { ...attempt, ...attemptChangesBy(event, attempt, state) };
      const others = event.type === 'answered' ? { isOvertaken: true } : {};
      const attempts = state.attempts.map((each) => (each === attempt ? changed : { ...each, ...others }));
      return { attempts, inView: viewAfter(event, attempt, state) };
    }
  }
}

function attemptChangesBy(event: AttemptEvent, attempt: AttemptState, state: PurchaseState): Partial<AttemptState> {
  switch (event.type) {
    case 'answered': {
      const { answer, holds } = event;
      const onSameOrder = state.attempts.filter(({ orderKey }) => orderKey === attempt.orderKey);
      const approved = onSameOrder.some((other) => other.answer === 'approve') ? 'either' : 'AUTHORIZED';
      return {
        answer,
        settlesAs: answer === 'approve' ? approved : 'CANCELED',
        // A payment that asks the shopper nothing has settled and been notified already.
        isSettlementHeld: attempt.asksShopper && holds?.settlement,
        isNotificationHeld: attempt.asksShopper && holds?.notification,
        isShopperAway: holds !== undefined,
      };
    }
    case 'settled':
      if (!attempt.isSettlementHeld) return {};
      // A shopper who returned before the settlement brings the shop its outcome only by still looking at the page.
      return { isSettlementHeld: false, isShopperAway: attempt.isShopperAway || state.inView !== attempt.number };
    case 'notified':
      // A notification before the settlement does not carry the outcome.
      return { notification: 'sent', isNotificationHeld: attempt.isNotificationHeld && !isSettled(attempt) };
    case 'notification-failed':
      return { notification: 'failed' };
    case 'notification-lost':
      return { notification: 'lost' };
    case 'returned':
    case 'connection-lost':
      return { hasReturned: true };
    case 'arrived':
      return { isShopperAway: false };
    case 'left-bank':
      return { hasLeftBank: true };
    case 'closed':
      return { isClosed: true };
    case 'navigated':
      return {};
  }
}

function viewAfter({ type }: AttemptEvent, attempt: AttemptState, { inView }: PurchaseState): number | undefined {
  if (type === 'arrived') return attempt.number;
  if (type === 'answered' || type === 'connection-lost' || type === 'left-bank') return undefined;
  const isInView = inView === attempt.number;
  if (type === 'closed') return isInView ? undefined : inView;
  // An attempt's own page may follow its news. The page of another attempt cannot.
  const isNews = type === 'notified' || (type === 'settled' && attempt.isSettlementHeld);
  return isNews && !isInView ? undefined : inView;
}
