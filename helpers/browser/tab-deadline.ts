import type { BrowserContext, Frame } from '@playwright/test';

export interface TabDeadline {
  timeoutMs: number;
  /** Makes the failure for a frame that has given no answer in that time. */
  failureOf(frame: Frame): Error;
}

const deadlines = new WeakMap<BrowserContext, TabDeadline>();

export function setTabDeadline(context: BrowserContext, deadline: TabDeadline): void {
  deadlines.set(context, deadline);
}

/**
 * Awaits a query for which Playwright has no timeout, such as `evaluate` or `isVisible`. Chromium answers none about a
 * tab that is waiting for a page, or whose script is busy. `extraMs` is for a query that waits by itself.
 */
export async function askTab<T>(frame: Frame, query: Promise<T>, extraMs = 0): Promise<T> {
  const deadline = deadlines.get(frame.page().context());
  if (!deadline) return query;
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(deadline.failureOf(frame)), deadline.timeoutMs + extraMs).unref();
  });
  return Promise.race([query, late]).finally(() => clearTimeout(timer));
}
