import * as v from './validation';

const milliseconds = v.optional(v.integer(0, 120_000));

const failure = v.object(
  {
    on: v.oneOf('read-order', 'start-payment', 'capture', 'refund', 'wait-for'),
    answer: v.oneOf(429, 500, 502, 503, 504, 'reset-before', 'reset-after'),
    times: v.optional(v.integer(1, 1000)),
  },
  true,
);

export const faultsBody = v.object(
  {
    latencyMs: milliseconds,
    settleMs: milliseconds,
    holdSettlement: v.optional(v.boolean),
    waitForHoldMs: milliseconds,
    notifications: v.optional(v.oneOf('on-time', 'late', 'held', 'twice', 'never')),
    notificationDelayMs: milliseconds,
    push: v.optional(v.boolean),
    reconciliation: v.optional(v.boolean),
    safeAfterMs: v.optional(v.integer(0, 86_400_000)),
    fastFirst: v.optional(v.boolean),
    failingCaptures: v.optional(v.integer(0, 1000)),
    failingRefunds: v.optional(v.integer(0, 1000)),
    failures: v.optional(v.array(failure, 20)),
  },
  true,
);

/** The faults that the control API has set for one order. */
export type Faults = Partial<v.Infer<typeof faultsBody>>;
export type Failure = v.Infer<typeof failure>;
