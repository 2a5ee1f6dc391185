import type { Page } from '@playwright/test';

/** What `recordTimers` adds to a page's window. */
type TimedWindow = Window & { checkoutHarnessBusyUntil?: number };

/**
 * Detects that a page will not change by itself any more. Without this, each click on a page with a script would have to
 * be followed by the whole timeout. Only the doctor uses it, and only on the provider's pages.
 */
export class IdleWatcher {
  /** Requests and sockets. */
  private readonly open = new Set<object>();
  private busyUntil = Date.now();

  constructor(private readonly page: Page) {}

  /** Starts watching. Timers longer than `maxDelayMs` are ignored, since nothing waits that long. */
  async start(maxDelayMs: number): Promise<void> {
    const context = this.page.context();
    const onEnd = (connection: object): void => {
      this.open.delete(connection);
      this.busyUntil = Math.max(this.busyUntil, Date.now());
    };
    context.on('request', (request) => this.open.add(request));
    context.on('requestfinished', onEnd).on('requestfailed', onEnd);
    context.on('response', (response) => {
      if (response.headers().refresh) this.busyUntil = Number.POSITIVE_INFINITY;
    });
    this.page.on('websocket', (socket) => this.open.add(socket.on('close', onEnd)));
    await context.addInitScript(recordTimers, maxDelayMs);
  }

  async isIdleFor(ms: number): Promise<boolean> {
    if (this.open.size > 0 || this.page.workers().length > 0 || Date.now() - this.busyUntil < ms) return false;
    const tabs = this.page.context().pages();
    // A frame that cannot be asked is navigating, and so is not idle.
    const checks = tabs.flatMap((tab) => tab.frames()).map((frame) => frame.evaluate(isIdleFor, ms).catch(() => false));
    return (await Promise.all(checks)).every(Boolean) && this.open.size === 0;
  }
}

/** Runs in the page. */
function isIdleFor(ms: number): boolean {
  const isAnimated = document.getAnimations().some(({ playState }) => playState === 'running');
  const mayReload = document.querySelector('meta[http-equiv="refresh" i]') ?? navigator.serviceWorker?.controller;
  return !isAnimated && !mayReload && performance.now() - ((window as TimedWindow).checkoutHarnessBusyUntil ?? 0) >= ms;
}

/** Runs in the page, and records when its last timer is due, which no API tells. A cleared timer still counts. */
function recordTimers(maxDelayMs: number): void {
  const page: TimedWindow = window;
  for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback']) {
    const original = Reflect.get(window, name);
    Reflect.set(window, name, (...args: unknown[]): number => {
      const delay = Number(args[1]) || 0;
      const dueAt = name === 'setInterval' ? Number.POSITIVE_INFINITY : performance.now() + delay;
      if (delay <= maxDelayMs) page.checkoutHarnessBusyUntil = Math.max(page.checkoutHarnessBusyUntil ?? 0, dueAt);
      return original(...args);
    });
  }
}
