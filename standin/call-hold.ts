import { EventEmitter, once } from 'node:events';

interface HeldCall {
  operation: string;
  at: number;
  releasedAt?: number;
}

/** Keeps the answers to the first calls that a shop makes for one order, so that a race can be given its order. */
export class CallHold {
  /** Oldest first. */
  readonly calls: HeldCall[] = [];
  private readonly events = new EventEmitter().setMaxListeners(0);

  constructor(
    private count: number,
    /** A call is released after this long at the latest, whatever the control API does. */
    private readonly maxMs: number,
  ) {}

  /** Resolves once this call may be answered. */
  async hold(operation: string): Promise<void> {
    if (this.calls.length >= this.count) return;
    const call: HeldCall = { operation, at: Date.now() };
    const index = this.calls.push(call) - 1;
    const released = this.next(`release ${index}`, this.maxMs);
    this.events.emit('call');
    await released;
    call.releasedAt ??= Date.now();
  }

  /** Resolves once this many calls have arrived, or the time is up. */
  async waitFor(count: number, waitMs: number): Promise<void> {
    const deadline = Date.now() + waitMs;
    while (this.calls.length < count && Date.now() < deadline) await this.next('call', deadline - Date.now());
  }

  /** Releases one call, counted from 1. Without a number it releases all, and holds no further one. */
  release(number?: number): void {
    if (number === undefined) this.count = 0;
    for (const [index, call] of this.calls.entries()) {
      if (number !== undefined && number !== index + 1) continue;
      call.releasedAt ??= Date.now();
      this.events.emit(`release ${index}`);
    }
  }

  private async next(event: string, timeoutMs: number): Promise<void> {
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), timeoutMs).unref();
    // Running out of time is one of the two ways in which the wait ends.
    await once(this.events, event, { signal: timeout.signal }).catch(() => {});
    clearTimeout(timer);
  }
}
