import { ANSWERS, isOneOf, NOTIFICATIONS, RETURNS, type Step } from './steps';

/** What does not follow a bank's answer by itself, because a later step names it. */
export interface Holds {
  settlement: boolean;
  notification: boolean;
  return: boolean;
  /** Whether a return that is not held waits for the settlement and its notification, so that each play is the same. */
  returnsLast: boolean;
  /** Whether the very next thing is that the tab closes. */
  isClosedNext: boolean;
}

export type PlannedStep = Step & { holds?: Holds };

/**
 * Gives each answer its holds. A settlement or notification that is named just where it would come anyway is not held,
 * and its step is dropped, so that such a story needs no stand-in.
 */
export function planOf(steps: Step[]): PlannedStep[] {
  const dropped = new Set<Step | undefined>();
  const planned = steps.map((step, index): PlannedStep => {
    if (!('attempt' in step) || !isOneOf(step, ANSWERS)) return step;
    const isOwn = (other: Step, kinds: readonly string[]): boolean =>
      'attempt' in other && other.attempt === step.attempt && !other.isExtra && isOneOf(other, kinds);
    const later = steps.slice(index + 1);
    const holdsReturn = later.some((other) => isOwn(other, [...RETURNS, 'close']));
    const nobodyReturns = holdsReturn || step.do === 'expire' || steps.some((other) => isOwn(other, ['close']));

    const settleAt = later.findIndex((other) => isOwn(other, ['settle']));
    const notifyAt = later.findIndex(
      (other, at) => isOwn(other, ['lose-notification']) || (at > settleAt && isOwn(other, NOTIFICATIONS)),
    );
    const settlesAnyway = settleAt === 0 && nobodyReturns;
    const isNotifiedAnyway =
      later[notifyAt]?.do === 'notify' && notifyAt === settleAt + 1 && (settleAt >= 0 || nobodyReturns);
    if (settlesAnyway) dropped.add(later[settleAt]);
    if (isNotifiedAnyway) dropped.add(later[notifyAt]);
    const next = later.find((other) => !dropped.has(other));
    const holds = {
      settlement: settleAt >= 0 && !settlesAnyway,
      notification: notifyAt >= 0 && !isNotifiedAnyway,
      return: holdsReturn,
      returnsLast: !holdsReturn && settleAt < 0 && !step.isRaced,
      isClosedNext: next !== undefined && isOwn(next, ['close']),
    };
    return { ...step, holds };
  });
  return planned.filter((step) => !dropped.has(step));
}

/** Only the stand-in can hold back, repeat or expire something. */
export const firstNeedingStandin = (steps: Step[]): Step | undefined =>
  planOf(steps).find((step) => isOneOf(step, ['settle', 'expire', 'expire-order', ...NOTIFICATIONS]));
