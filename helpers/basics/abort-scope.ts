/** Lets a fault seen on the side, such as a blocked frame, end whatever the flow is waiting for. */
export class AbortScope {
  private readonly raised = new AbortController();

  abort(error: unknown): void {
    this.raised.abort(error);
  }

  /** The first of `waits` to end. The others are cancelled through their signal. */
  async race<T>(...waits: ((signal: AbortSignal) => Promise<T>)[]): Promise<T> {
    const { signal: abortScope } = this.raised;
    abortScope.throwIfAborted();
    const over = new AbortController();
    const ringing = new Promise<never>((_, reject) =>
      abortScope.addEventListener('abort', () => reject(abortScope.reason), { signal: over.signal }),
    );
    try {
      return await Promise.race([ringing, ...waits.map((wait) => wait(over.signal))]);
    } finally {
      over.abort();
    }
  }
}
