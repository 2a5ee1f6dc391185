import type { BrowserContext, Frame, Request } from '@playwright/test';

const REST_MS = 'checkout-harness rest';

/** Knows when a browser's pages will not change by themselves any more, so that waiting for them is of no use. */
export class IdleWatcher {
  private readonly open = new Set<Request>();
  private busyUntil = Date.now();

  /** `horizonMs` is the longest that anything is waited for. A timer beyond it cannot help. */
  constructor(private readonly horizonMs: number) {}

  async watch(context: BrowserContext): Promise<void> {
    const ended = (request: Request): void => {
      this.open.delete(request);
      this.busyUntil = Math.max(this.busyUntil, Date.now());
    };
    context.on('request', (request) => this.open.add(request));
    context.on('requestfinished', ended).on('requestfailed', ended);
    context.on('response', (response) => {
      if (response.headers().refresh) this.busyUntil = Number.POSITIVE_INFINITY;
    });
    await context.addInitScript(noteWaking, { name: REST_MS, horizonMs: this.horizonMs });
  }

  /** Whether nothing has been loading or due for so long. */
  async hasLasted(context: BrowserContext, quietMs: number): Promise<boolean> {
    if (this.open.size > 0 || Date.now() - this.busyUntil < quietMs) return false;
    const frames = context.pages().flatMap((page) => page.frames());
    const rests = await Promise.all(frames.map((frame) => restOf(frame).catch(() => 0)));
    return rests.every((restMs) => restMs >= quietMs) && this.open.size === 0;
  }
}

/** How long nothing has been due in a frame. */
function restOf(frame: Frame): Promise<number> {
  return frame.evaluate((name) => {
    const isMoving = document.getAnimations().some(({ playState }) => playState === 'running');
    const isLed = document.querySelector('meta[http-equiv="refresh" i]') ?? navigator.serviceWorker?.controller;
    const restMs: (() => number) | undefined = Reflect.get(window, Symbol.for(name));
    return isMoving || isLed || !restMs ? 0 : restMs();
  }, REST_MS);
}

/** Runs in the page. It only looks on: a timer that is cleared still counts, and a socket counts for good. */
function noteWaking({ name, horizonMs }: { name: string; horizonMs: number }): void {
  // Taken now: a clock that is faked later sets a timer when it is read, which would come back here without end.
  const now = performance.now.bind(performance);
  let wakesAt = 0;
  Reflect.set(window, Symbol.for(name), () => now() - wakesAt);
  const watch = (member: string, delayOf: (args: unknown[]) => number | undefined): void => {
    const original = Reflect.get(window, member);
    if (typeof original !== 'function') return;
    const note = (args: unknown[]): unknown[] => {
      const delay = delayOf(args);
      if (delay !== undefined) wakesAt = Math.max(wakesAt, now() + delay);
      return args;
    };
    const watched = new Proxy(original, {
      apply: (target, self, args) => Reflect.apply(target, self, note(args)),
      construct: (target, args, subclass) => Reflect.construct(target, note(args), subclass),
    });
    Reflect.set(window, member, watched);
  };
  const forGood = Number.POSITIVE_INFINITY;
  watch('setTimeout', ([, delay]) => (Number(delay) > horizonMs ? undefined : Number(delay) || 0));
  watch('setInterval', ([, delay]) => (Number(delay) > horizonMs ? undefined : forGood));
  for (const member of ['requestAnimationFrame', 'requestIdleCallback']) watch(member, () => 0);
  for (const member of ['WebSocket', 'WebTransport', 'Worker', 'SharedWorker', 'BroadcastChannel', 'EventSource'])
    watch(member, () => forGood);
}
