import { EventEmitter, once } from 'node:events';

const MAX_REFERENCES = 1000;

/** The calls that reached the Update URL. They are kept, as one may arrive before a flow starts to wait. */
export class Inbox {
  private readonly arrivals = new Map<string, number[]>();
  private readonly events = new EventEmitter().setMaxListeners(0);

  record(reference: string): void {
    this.arrivals.set(reference, [...(this.arrivals.get(reference) ?? []).slice(-99), Date.now()]);
    const [oldest] = this.arrivals.keys();
    if (oldest !== undefined && this.arrivals.size > MAX_REFERENCES) this.arrivals.delete(oldest);
    this.events.emit(`order ${reference}`);
  }

  /** How many calls named this order reference, at or after a time. */
  count(reference: string, since = 0): number {
    return (this.arrivals.get(reference) ?? []).filter((time) => time >= since).length;
  }

  /** Resolves at the next call for this order reference, or when the time is up. */
  async next(reference: string, timeoutMs: number): Promise<void> {
    await once(this.events, `order ${reference}`, { signal: AbortSignal.timeout(Math.max(0, timeoutMs)) }).catch(
      () => {},
    );
  }
}
