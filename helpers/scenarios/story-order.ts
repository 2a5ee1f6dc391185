import {
  ANSWERS,
  type AttemptStep,
  isOneOf,
  NOTIFICATIONS,
  noReturnWith,
  RETURNS,
  STAY_IN_SHOP,
  type Step,
} from './steps';

/** What a step is judged by: how its attempt is paid, and that attempt's other steps. */
interface Course {
  number: number;
  method: string;
  isRightAfterPay: boolean;
  has(...kinds: string[]): boolean;
  willHave(kind: string): boolean;
}

type Check = (kind: AttemptStep['do'], course: Course) => string | undefined;

/** The first step that cannot happen where it stands, with the reason. */
export function firstImpossible(steps: Step[]): { step: Step; reason: string } | undefined {
  for (const [index, step] of steps.entries()) {
    const reason = obstacleTo(step, steps.slice(0, index), steps.slice(index + 1));
    if (reason) return { step, reason };
  }
  return undefined;
}

function obstacleTo(step: Step, before: Step[], after: Step[]): string | undefined {
  if (!('attempt' in step)) {
    const needsCheckout = isOneOf(step, ['revisit', 'expire-order', 'see', 'wait']);
    const isTooEarly = needsCheckout && !before.some((other) => 'method' in other);
    return isTooEarly ? 'comes before any checkout. Put a pay before it.' : undefined;
  }
  const pays = before.flatMap((other) => (other.do === 'pay' ? other : []));
  const pay = pays[step.attempt - 1];
  if (pays.length === 0) return 'comes before any attempt. Put a pay before it.';
  if (step.attempt === 0)
    return `could be about any of ${pays.length} attempts. Give its number, as in ${step.do}: ${pays.length}.`;
  if (!pay)
    return `attempt ${step.attempt} has not started: only ${pays.length} pay step${pays.length > 1 ? 's come' : ' comes'} before it.`;

  const own = (others: Step[]): Step[] =>
    others.filter((other) => 'attempt' in other && other.attempt === step.attempt);
  const course: Course = {
    number: step.attempt,
    method: pay.method,
    isRightAfterPay: before.at(-1) === pay,
    has: (...kinds) => own(before).some((other) => isOneOf(other, kinds)),
    willHave: (kind) => own(after).some((other) => other.do === kind),
  };
  return CHECKS.map((check) => check(step.do, course)).find(Boolean);
}

const among = (kinds: readonly string[], kind: string): boolean => kinds.includes(kind);

const withoutBank: Check = (kind, { method, isRightAfterPay }) => {
  const isPossible = among(['close', 'back', 'refresh'], kind) || (kind === 'approve' && isRightAfterPay);
  if (method !== 'card-frictionless' || isPossible) return undefined;
  return 'card-frictionless is approved, settled and notified as it starts, so nothing of that can wait. Use card-3ds2.';
};

const answeredOnce: Check = (kind, { number, has }) => {
  if (!among([...ANSWERS, 'leave-menu'], kind) || !has(...ANSWERS)) return undefined;
  return `attempt ${number} has ${has('expire') ? 'expired' : 'been answered'} already. A new attempt starts with pay.`;
};

const afterTheAnswer: Check = (kind, { number, has }) => {
  const needsShopper = among(['settle', ...RETURNS], kind);
  if (needsShopper && has('expire'))
    return `attempt ${number} has expired, which ends it at once and sends nobody back. Use back or revisit.`;
  if (!(needsShopper || among(['notify-503', 'lose-notification'], kind)) || has(...ANSWERS)) return undefined;
  const other = among(RETURNS, kind) ? ' To leave the bank without an answer, use back.' : '';
  return `the bank has not answered attempt ${number}. Put approve or decline before it.${other}`;
};

const settledOnce: Check = (kind, { number, has, willHave }) => {
  if (kind === 'settle' && has('settle')) return `attempt ${number} has settled already. Remove this step.`;
  const isEarly = among(['notify-503', 'notify-with-return'], kind) && willHave('settle');
  return isEarly ? `attempt ${number} has not settled. Put its settle before this step.` : undefined;
};

const lostForGood: Check = (kind, { number, has, willHave }) => {
  const isAfterLoss = among(NOTIFICATIONS, kind) && has('lose-notification');
  const isLostLate = kind === 'lose-notification' && has(...NOTIFICATIONS) && !willHave('settle');
  if (!isAfterLoss && !isLostLate) return undefined;
  return `the notification of attempt ${number} cannot both come and be lost. Keep one of the two steps.`;
};

const backOnce: Check = (kind, { number, method, has }) => {
  if (!among(RETURNS, kind)) return undefined;
  if (kind !== 'return' && STAY_IN_SHOP.includes(method)) return noReturnWith(method);
  return has(...RETURNS) ? `attempt ${number} has had its way back. To load that page again, use refresh.` : undefined;
};

const inOpenTab: Check = (kind, { number, has }) => {
  const needsTab = among(['close', 'back', 'refresh', 'leave-menu', ...RETURNS], kind);
  if (!needsTab || !has('close') || kind === 'return-in-other-browser') return undefined;
  return `the tab of attempt ${number} is closed. Put this step before its close, or use revisit.`;
};

const CHECKS = [withoutBank, answeredOnce, afterTheAnswer, settledOnce, lostForGood, backOnce, inOpenTab];
