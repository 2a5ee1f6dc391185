/** The stand-in's timers, kept together so that stopping it leaves none running. */
export class Timers {
  private readonly running = new Set<NodeJS.Timeout>();
  private stopped = false;

  /** Returns a function that cancels the timer. */
  after(milliseconds: number, action: () => void): () => void {
    if (this.stopped) return () => {};
    const cancel = (): void => {
      clearTimeout(timer);
      this.running.delete(timer);
    };
    const timer = setTimeout(() => {
      cancel();
      action();
    }, milliseconds);
    this.running.add(timer);
    return cancel;
  }

  sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => this.after(milliseconds, resolve));
  }

  stop(): void {
    this.stopped = true;
    for (const timer of this.running) clearTimeout(timer);
    this.running.clear();
  }
}
