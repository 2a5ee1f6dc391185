import { z } from 'zod';
import { type Connection, route } from './connection';

const HELD = z.object({ calls: z.array(z.object({ at: z.number(), releasedAt: z.number().optional() })) });

/** A call of the shop whose answer the stand-in holds, or has held. */
export type HeldCall = z.output<typeof HELD>['calls'][number];

/** Has the stand-in hold its answers to the shop's next calls for one order. */
export class CallHold {
  private readonly path: string;

  constructor(
    private readonly connection: Connection,
    orderKey: string,
  ) {
    this.path = route`/_standin/orders/${orderKey}/call-hold`;
  }

  /** Holds the next `count` calls, each for at most `maxMs`. It releases those of an earlier hold. */
  async start(count: number, maxMs: number): Promise<void> {
    const json = { count, maxMs: Math.round(maxMs) };
    await this.connection.send({ purpose: "Hold the shop's calls", method: 'PUT', path: this.path, json });
  }

  /** Returns the held calls, once there are this many or the time is up. */
  waitFor(count: number, waitMs: number): Promise<HeldCall[]> {
    return this.post('Wait for a call of the shop', 'wait', { count, waitMs: Math.round(waitMs) });
  }

  /** Releases one call, counted from 1. Without a number it releases all, and ends the hold. */
  release(call?: number): Promise<HeldCall[]> {
    return this.post("Release the shop's calls", 'release', { call });
  }

  private async post(purpose: string, action: string, json: object): Promise<HeldCall[]> {
    const call = { purpose, method: 'POST', path: `${this.path}/${action}`, json, repeatable: true } as const;
    return (await this.connection.read(call, HELD)).calls;
  }
}
