import { EventEmitter, once } from 'node:events';

const MAX_REFERENCES = 1000;

/** The status, or why there was none. */
export type UpdateAnswer = number | string;

export const isAccepted = (answer: UpdateAnswer): boolean => typeof answer === 'number' && answer < 300;

interface Call {
  at: number;
  /** The shop's, once it has given one. */
  answer?: UpdateAnswer;
}

/** The calls that reached the Update URL. They are kept, as one may arrive before a flow starts to wait. */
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

  /** Oldest first. */
  callsFor(reference: string): Call[] {
    return this.arrivals.get(reference) ?? [];
  }

  /** How many calls named this order reference, at or after a time. */
  count(reference: string, since = 0): number {
    return this.callsFor(reference).filter(({ at }) => at >= since).length;
  }

  /** Resolves at the next call for this order reference, or when the time is up. */
  async next(reference: string, timeoutMs: number): Promise<void> {
    await once(this.events, `order ${reference}`, { signal: AbortSignal.timeout(Math.max(0, timeoutMs)) }).catch(
      () => {},
    );
  }
}
