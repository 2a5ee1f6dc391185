import { EventEmitter, once } from 'node:events';

const MAX_REFERENCES = 1000;

/** The HTTP status with which a shop answered a notification, or why there was none. */
export type UpdateAnswer = number | string;

export const isAccepted = (answer: UpdateAnswer): boolean => typeof answer === 'number' && answer < 300;

interface Call {
  at: number;
  /** Undefined until the shop has answered. */
  answer?: UpdateAnswer;
}

/** The calls that reached the Update URL. They are stored, because one may arrive before a flow starts to wait. */
export class Inbox {
  private readonly arrivals = new Map<string, Call[]>();
  private readonly events = new EventEmitter().setMaxListeners(0);

  record(reference: string): Call {
    const call = { at: Date.now() };
    this.arrivals.set(reference, [...this.callsFor(reference).slice(-99), call]);
    const [oldest] = this.arrivals.keys();
    if (oldest !== undefined && this.arrivals.size > MAX_REFERENCES) this.arrivals.delete(oldest);
    this.events.emit(`order ${reference}`);
    return call;
  }

  /** Returns the calls for an order reference, oldest first. */
  callsFor(reference: string): Call[] {
    return this.arrivals.get(reference) ?? [];
  }

  /** Counts the calls for an order reference that arrived at or after `since`. */
  count(reference: string, since = 0): number {
    return this.callsFor(reference).filter(({ at }) => at >= since).length;
  }

  /** Resolves at the next call for this order reference, or when the time is up. */
  async next(reference: string, timeoutMs: number): Promise<void> {
    const signal = AbortSignal.timeout(Math.max(0, timeoutMs));
    await once(this.events, `order ${reference}`, { signal }).catch(() => {});
  }
}
