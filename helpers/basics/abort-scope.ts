/** Lets a failure that a listener notices, such as a blocked frame, abort whatever the flow is waiting for. */
export class AbortScope {
  private readonly controller = new AbortController();

  abort(error: unknown): void {
    this.controller.abort(error);
  }

  /** Resolves like the first of `waits` to finish, and cancels the others. Rejects when the scope is aborted. */
  async race<T>(...waits: ((signal: AbortSignal) => Promise<T>)[]): Promise<T> {
    const { signal: scopeSignal } = this.controller;
    scopeSignal.throwIfAborted();
    const finished = new AbortController();
    const aborted = new Promise<never>((_, reject) =>
      scopeSignal.addEventListener('abort', () => reject(scopeSignal.reason), { signal: finished.signal }),
    );
    try {
      return await Promise.race([aborted, ...waits.map((wait) => wait(finished.signal))]);
    } finally {
      finished.abort();
    }
  }
}
