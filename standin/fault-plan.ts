import { block, type Checked, flag, integer, list, oneOf, optional } from './rules';

const milliseconds = optional(integer(0, 120_000));

const failure = block(
  {
    on: oneOf('read-order', 'start-payment', 'capture', 'refund', 'wait-for'),
    answer: oneOf(429, 500, 502, 503, 504, 'reset-before', 'reset-after'),
    times: optional(integer(1, 1000)),
  },
  true,
);

export const faultsBody = block(
  {
    latencyMs: milliseconds,
    settleMs: milliseconds,
    holdSettlement: optional(flag),
    waitForHoldMs: milliseconds,
    notifications: optional(oneOf('on-time', 'late', 'held', 'twice', 'never')),
    notificationDelayMs: milliseconds,
    push: optional(flag),
    reconciliation: optional(flag),
    failures: optional(list(failure, 20)),
  },
  true,
);

/** What the control API asked to go wrong for one order. */
export type Faults = Partial<Checked<typeof faultsBody>>;
export type Failure = Checked<typeof failure>;
