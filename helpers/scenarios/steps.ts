import type { Outcome } from '../browser/shop';

export const MAX_STEPS = 50;

/** With these the shopper never leaves the shop's page, so there is no return to play with. */
export const STAY_IN_SHOP: string[] = ['card-3ds2', 'card-frictionless', 'ideal-token'];
export const noReturnWith = (method: string): string =>
  `needs a return from the bank, and ${method} stays in the shop. Use card-3ds1, kbc or ideal.`;

export const ANSWERS = ['approve', 'decline', 'expire'] as const;
export const RETURNS = ['return', 'return-in-other-browser', 'lose-connection', 'notify-with-return'] as const;
export const NOTIFICATIONS = ['notify', 'notify-503', 'lose-notification', 'notify-with-return'] as const;
const IN_THE_TAB = ['close', 'back', 'refresh'] as const;

/** The steps that take an attempt's number. */
export const ABOUT_ATTEMPT = [
  ...new Set([...ANSWERS, 'settle' as const, ...NOTIFICATIONS, ...RETURNS, ...IN_THE_TAB, 'leave-menu' as const]),
];

/** How a checkout is to be paid. */
export interface Way {
  method: string;
  /** The name of a configured card. */
  card?: string;
  click?: 'once' | 'double';
  /** In minor units. From here on, the basket is for this. */
  amount?: number;
}

export interface AttemptStep {
  do: (typeof ABOUT_ATTEMPT)[number];
  /** From 1, as they start. */
  attempt: number;
  /** Set on a notification that comes on top of the usual one. */
  isExtra?: boolean;
  /** Set on an answer whose return races its settlement, as it does for a real shopper. */
  isRaced?: boolean;
}

/** One thing that happens in a story. */
export type Step = (
  | AttemptStep
  | ({ do: 'pay' } & Way)
  | ({ do: 'visit-menu' } & Way)
  | { do: 'revisit' }
  | { do: 'expire-order' }
  | { do: 'shop'; action: string }
  | { do: 'wait'; ms: number }
  | { do: 'see'; outcome: Outcome }
) & {
  /** Its file, line and key, for a message. */
  place?: string;
};

export const isOneOf = (step: Step, kinds: readonly string[]): boolean => kinds.includes(step.do);

export const waysIn = (steps: Step[]): (Step & Way)[] => steps.flatMap((step) => ('method' in step ? step : []));

/** A problem with a step, after its place if it has one. */
export const aboutStep = ({ place }: Step, problem: string): string => (place ? `${place}: ${problem}` : problem);
