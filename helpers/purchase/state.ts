import type { AfterSaleHolds, Answer, AttemptEvent, LookUp, PurchaseEvent, StaffAct } from './events';
import { type Outcome, USUAL_OPERATIONS } from './shop';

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
  /** The purchase's `basket` and `waitedMs` when it started. */
  basket: number;
  waitedMs: number;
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
  /** What is held now. */
  holds?: AfterSaleHolds;
  /** What the provider has done with the payment after the sale, oldest first. */
  afterSale?: AttemptEvent['type'][];
}

/** All that is known of one purchase. Only `reduce` makes a new value. */
export interface PurchaseState {
  /** Oldest first. */
  readonly events: readonly PurchaseEvent[];
  /** Those that started a payment, oldest first. */
  readonly attempts: readonly Readonly<AttemptState>[];
  /** Counts refused attempts too, and those of a scenario's earlier purchases. */
  readonly attemptCount: number;
  readonly hasCheckedOut: boolean;
  /** Whether one of the shop's actions came after a checkout. */
  readonly hasShoppedOn: boolean;
  /** Counts what may have changed the basket: one of the shop's own actions or operations, or another amount. */
  readonly basket: number;
  /** Oldest first. */
  readonly staff: readonly StaffAct[];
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
  /** The purchase before this one, if a scenario has begun a new one. */
  readonly earlier?: PurchaseState;
}

export const NEW_PURCHASE: PurchaseState = {
  events: [],
  attempts: [],
  attemptCount: 0,
  hasCheckedOut: false,
  hasShoppedOn: false,
  basket: 0,
  staff: [],
  waitedMs: 0,
};

export const attemptIn = ({ attempts, earlier }: PurchaseState, wanted: number): Readonly<AttemptState> | undefined =>
  attempts.find(({ number }) => number === wanted) ?? (earlier && attemptIn(earlier, wanted));

export const isSettled = ({ answer, isSettlementHeld }: AttemptState): boolean => Boolean(answer) && !isSettlementHeld;

/** Whether the bank is done with the shopper. An expired attempt never got an answer. */
export const isAnswered = ({ asksShopper, answer }: AttemptState): boolean =>
  !asksShopper || answer === 'approve' || answer === 'decline';

export const hasApproval = ({ attempts }: PurchaseState): boolean =>
  attempts.some(({ answer }) => answer === 'approve');

export const wasCanceledByStaff = ({ staff }: PurchaseState): boolean =>
  staff.some(({ operation }) => operation === 'cancel');

/** Whether staff or the provider have done something to the order after the checkout. */
export const isAfterSale = ({ staff, attempts }: PurchaseState): boolean =>
  staff.length > 0 || attempts.some(({ afterSale }) => afterSale);

/** Whether a purchase has had one attempt at most, and nothing after the sale. */
export const isPlain = (state: PurchaseState): boolean => state.attemptCount <= 1 && !isAfterSale(state);

/** Whether a step has repeated the notification of an outcome. */
export const isNotifiedAgain = ({ events }: PurchaseState): boolean =>
  events.some((answer, index) => {
    if (answer.type !== 'answered') return false;
    const sent = events.slice(index).filter((event) => event.type === 'notified' && event.attempt === answer.attempt);
    return sent.length > (answer.holds?.notification ? 1 : 0);
  });

/** Whether a scenario keeps the provider from completing something after the sale. */
export const hasHolds = ({ attempts }: PurchaseState): boolean =>
  attempts.some(({ holds = {} }) => Object.values(holds).some(Boolean));

/** Returns the state after an event. An event for an attempt that has no payment changes nothing. */
export function reduce(state: PurchaseState, event: PurchaseEvent): PurchaseState {
  const { earlier, attemptCount } = state;
  if (event.type === 'new-purchase') return { ...NEW_PURCHASE, attemptCount, earlier: state, events: [event] };
  if (earlier && 'attempt' in event && event.attempt <= earlier.attemptCount)
    return { ...state, earlier: reduce(earlier, event), inView: undefined };
  return { ...state, ...changesBy(event, state), events: [...state.events, event] };
}

function changesBy(
  event: Exclude<PurchaseEvent, { type: 'new-purchase' }>,
  state: PurchaseState,
): Partial<PurchaseState> {
  const next = state.attemptCount + 1;
  switch (event.type) {
    case 'checkout-opened':
      return { hasCheckedOut: true, ...basketFor(event.amount, state), inView: undefined, lookUp: undefined };
    case 'checkout-shown':
      return { hasCheckedOut: true, ...basketFor(event.amount, state), staleOutcome: event.outcome, lookUp: undefined };
    case 'started': {
      const { type: _, ...facts } = event;
      const { basket, waitedMs } = state;
      const attempt = { ...facts, number: next, followsApproval: hasApproval(state), basket, waitedMs };
      return { attempts: [...state.attempts, attempt], attemptCount: next };
    }
    case 'refused':
      return { attemptCount: next, ...(state.ambiguousAttempt === next && { ambiguousAttempt: undefined }) };
    case 'may-be-new-purchase':
      return { ambiguousAttempt: state.ambiguousAttempt ?? next };
    case 'same-purchase':
      return { ambiguousAttempt: undefined };
    case 'looked-up':
      return { lookUp: event.reason };
    case 'shopped':
      return { hasShoppedOn: state.hasCheckedOut, basket: state.basket + 1, inView: undefined };
    case 'staff-acted': {
      const { type: _, ...act } = event;
      const isUsual = USUAL_OPERATIONS.some((usual) => usual === act.operation);
      return { staff: [...state.staff, act], basket: state.basket + (isUsual ? 0 : 1), inView: undefined };
    }
    case 'waited':
      return { waitedMs: state.waitedMs + event.ms, inView: undefined };
    case 'revisited':
    case 'order-expired':
    case 'looked-away':
      return { inView: undefined };
    case 'failure-planned':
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

const attemptsBefore = ({ earlier }: PurchaseState): number => earlier?.attemptCount ?? 0;

function basketFor(amount: number | undefined, state: PurchaseState): Pick<PurchaseState, 'amount' | 'basket'> {
  const hasChanged = amount !== undefined && state.attemptCount > attemptsBefore(state) && amount !== state.amount;
  return { amount: amount ?? state.amount, basket: state.basket + (hasChanged ? 1 : 0) };
}

/** The hold that each event ends. */
export const ENDS_HOLD: Partial<Record<PurchaseEvent['type'], keyof AfterSaleHolds>> = {
  'became-safe': 'safe',
  'capture-failed': 'capture',
  'refund-failed': 'refund',
};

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
      // An earlier return brought no outcome, and a sound shop's order page need not ask the provider again.
      return { isSettlementHeld: false, isShopperAway: true };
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
      return event.isPastReturnUrl ? {} : { isShopperAway: false };
    case 'left-bank':
      return { hasLeftBank: true };
    case 'closed':
      return { isClosed: true };
    case 'navigated':
    case 'reopened':
      return {};
    case 'held':
      return { holds: { ...attempt.holds, ...event.holds } };
    case 'became-safe':
    case 'money-arrived':
    case 'charged-back':
    case 'capture-failed':
    case 'refund-failed': {
      const ended = ENDS_HOLD[event.type];
      const holds = { ...attempt.holds, ...(ended && { [ended]: false }) };
      return { holds, afterSale: [...(attempt.afterSale ?? []), event.type] };
    }
  }
}

function viewAfter({ type }: AttemptEvent, attempt: AttemptState, { inView }: PurchaseState): number | undefined {
  if (type === 'arrived') return attempt.number;
  if (['answered', 'connection-lost', 'left-bank', 'reopened'].includes(type)) return undefined;
  // What happens after the sale comes days later, and an open page does not follow it.
  if (['money-arrived', 'charged-back', 'capture-failed', 'refund-failed'].includes(type)) return undefined;
  const isInView = inView === attempt.number;
  if (type === 'closed') return isInView ? undefined : inView;
  // An attempt's own page may follow its news. The page of another attempt cannot.
  const isNews = type === 'notified' || type === 'became-safe' || (type === 'settled' && attempt.isSettlementHeld);
  return isNews && !isInView ? undefined : inView;
}
