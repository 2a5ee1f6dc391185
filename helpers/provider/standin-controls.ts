import { type Connection, route } from './connection';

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
  failures?: {
    on: 'read-order' | 'start-payment' | 'capture' | 'refund' | 'wait-for';
    answer: 429 | 500 | 502 | 503 | 504 | 'reset-before' | 'reset-after';
    times?: number;
  }[];
}

/** The stand-in's control API. Only flows tagged `@standin` get it. */
export class StandinControls {
  constructor(private readonly connection: Connection) {}

  /** Replaces the order's faults. */
  async plays(order: { key: string }, json: Faults): Promise<void> {
    const path = route`/_standin/orders/${order.key}/faults`;
    await this.connection.send({ purpose: 'Set stand-in faults', method: 'PUT', path, json });
  }

  /** Lets held settlements and notifications go. */
  async releases(order: { key: string }): Promise<void> {
    const path = route`/_standin/orders/${order.key}/release`;
    await this.connection.send({ purpose: 'Release what the stand-in holds', method: 'POST', path });
  }
}

export async function setUpdateUrl(connection: Connection, updateUrl: string): Promise<void> {
  await connection.send({
    purpose: 'Set the Update URL',
    method: 'PUT',
    path: '/_standin/account',
    json: { updateUrl },
  });
}
