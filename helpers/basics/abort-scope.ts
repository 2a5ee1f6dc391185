/** Lets a failure that a listener notices, such as a blocked frame, abort whatever the flow is waiting for. */
export class AbortScope {
  private readonly controller = new AbortController();
  private readonly cancels = new Set<(error: unknown) => void>();

  abort(error: unknown): void {
    this.controller.abort(error);
  }

  /** Rejects the races that are under way. Later ones are not affected. */
  cancelWaits(error: unknown): void {
    for (const cancel of this.cancels) cancel(error);
  }

  /** Resolves like the first of `waits` to finish, and cancels the others. Rejects when the scope is aborted. */
  async race<T>(...waits: ((signal: AbortSignal) => Promise<T>)[]): Promise<T> {
    const { signal: scopeSignal } = this.controller;
    scopeSignal.throwIfAborted();
    const finished = new AbortController();
    const aborted = new Promise<never>((_, reject) => {
      scopeSignal.addEventListener('abort', () => reject(scopeSignal.reason), { signal: finished.signal });
      this.cancels.add(reject);
      finished.signal.addEventListener('abort', () => this.cancels.delete(reject));
    });
    try {
      return await Promise.race([aborted, ...waits.map((wait) => wait(finished.signal))]);
    } finally {
      finished.abort();
    }
  }
}
