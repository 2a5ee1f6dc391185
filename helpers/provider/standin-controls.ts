import { type Connection, type PaymentKeys, route } from './connection';
import { StandinEvents } from './standin-events';
import type { Answer } from './transport';

/** What the stand-in can do to one order. See docs/standin.md. */
export interface Faults {
  latencyMs?: number;
  settleMs?: number;
  /** Keeps payments open until `releases`, whatever the bank answered. */
  holdSettlement?: boolean;
  waitForHoldMs?: number;
  /** `held` notifications wait for `releases`. */
  notifications?: 'on-time' | 'late' | 'held' | 'twice' | 'never';
  notificationDelayMs?: number;
  /** On a token's registration order, false means that its issuer cannot send a push. */
  push?: boolean;
  reconciliation?: boolean;
  /** The time from the acquirer's approval until the order is considered safe. */
  safeAfterMs?: number;
  /** Shows the level FAST until the order is safe. */
  fastFirst?: boolean;
  /** How many of the next captures, default ones too, are accepted and then end in ERROR. */
  failingCaptures?: number;
  /** How many of the next refunds are accepted and then end in ERROR. */
  failingRefunds?: number;
  failures?: {
    on: 'read-order' | 'start-payment' | 'capture' | 'refund' | 'wait-for';
    answer: 429 | 500 | 502 | 503 | 504 | 'reset-before' | 'reset-after';
    times?: number;
  }[];
}

/** The stand-in's control API. Only flows tagged `@standin` get it. */
export class StandinControls {
  readonly #events: StandinEvents;

  constructor(private readonly connection: Connection) {
    this.#events = new StandinEvents(connection);
  }

  /** Replaces the order's faults. */
  async plays(order: { key: string }, json: Faults): Promise<void> {
    const path = route`/_standin/orders/${order.key}/faults`;
    await this.connection.send({ purpose: 'Set stand-in faults', method: 'PUT', path, json });
  }

  /** Lets held settlements and notifications go. */
  async releases(order: { key: string }): Promise<void> {
    await this.connection.post('Release what the stand-in holds', route`/_standin/orders/${order.key}/release`);
  }

  /** Makes the payment fail for a technical reason once the bank answers, and sends the shopper to the error URL. */
  async causesBankError(payment: PaymentKeys): Promise<void> {
    await this.#events.causeBankError(payment);
  }

  /** Keeps the order from becoming safe, or the payment's captures or refunds from completing. False ends a hold. */
  holds(payment: PaymentKeys, holds: { safe?: boolean; capture?: boolean; refund?: boolean }): Promise<void> {
    return this.#events.holdAfterSale(payment, holds);
  }

  /** Makes the order of an authorized payment considered safe now. */
  makesSafe(payment: PaymentKeys): Promise<void> {
    return this.#events.makeSafe(payment);
  }

  /** Ends the payment's open captures or refunds in ERROR. */
  fails(payment: PaymentKeys, kind: 'capture' | 'refund'): Promise<void> {
    return this.#events.failTransfer(payment, kind);
  }

  /** Takes back all that was captured. */
  chargesBack(payment: PaymentKeys): Promise<void> {
    return this.#events.chargeBack(payment);
  }

  /** Makes the order older, and runs what falls due: its default capture, a dated refund, safe and its expiry. */
  passesTime(order: { key: string }, milliseconds: number): Promise<void> {
    return this.#events.passTime(order.key, milliseconds);
  }
}

/** What is known of a stand-in that runs as a separate process. */
export interface SeparateStandin {
  hasControls: boolean;
}

export const isFromStandin = ({ headers }: Answer): boolean => headers['checkout-standin'] !== undefined;

export async function hasControls(connection: Connection): Promise<boolean> {
  const call = { purpose: "Look for the stand-in's controls", method: 'GET', path: '/_standin/account' } as const;
  return (await connection.send({ ...call, also: [403, 404] })).status === 204;
}

/** Has the stand-in copy its notifications to a URL. Undefined if it cannot reach that, as from inside a container. */
export async function listenTo(connection: Connection, url: string): Promise<{ stop(): Promise<void> } | undefined> {
  const call = { purpose: "Listen to the stand-in's notifications", path: '/_standin/listeners', json: { url } };
  if ((await connection.send({ ...call, method: 'PUT', also: [400] })).status === 400) return undefined;
  return {
    async stop() {
      // A stand-in that is gone has no listeners.
      await connection.send({ ...call, method: 'DELETE' }).catch(() => {});
    },
  };
}
