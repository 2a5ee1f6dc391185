import type { BrowserContext, Request } from '@playwright/test';

const KINDS = ['document', 'xhr', 'fetch'];

/** Identifies a request across purchases: its method, its path without ids, and the names in its query. */
export function requestKey(method: string, address: string): string {
  const { pathname, searchParams } = new URL(address);
  // A random id has a digit, or several capitals.
  const isId = (segment: string): boolean => /\d|[A-Z].*[A-Z].*[A-Z]/.test(segment);
  const path = pathname.split('/').map((segment) => (isId(segment) && !/^v\d$/.test(segment) ? ':id' : segment));
  const names = [...new Set(searchParams.keys())].filter((name) => !isId(name)).sort();
  return `${method} ${path.join('/')}${names.length > 0 ? `?${names.join('&')}` : ''}`;
}

/** When a request left the browser, and when its answer began. `answeredAt` is absent while there is none. */
export interface RecordedRequest {
  key: string;
  sentAt: number;
  answeredAt?: number;
}

/** Records the first of each kind of request by which a browser can make the shop do work. */
export class RequestRecorder {
  private readonly first = new Map<string, { request: Request; seenAt: number; endedAt?: number }>();
  private lastNewsAt = Date.now();

  constructor(
    private readonly browser: BrowserContext,
    private readonly counts: (request: Request) => boolean,
  ) {
    browser.on('request', this.onRequest).on('response', this.onResponse).on('requestfailed', this.onEnd);
  }

  /** Oldest first. */
  get requests(): RecordedRequest[] {
    return [...this.first].map(([key, { request, seenAt, endedAt }]) => {
      // The browser's own times are exact. Its events reach the harness later, and more so on a busy machine.
      const { startTime, requestStart, responseStart } = request.timing();
      if (requestStart < 0 || responseStart < 0) return { key, sentAt: seenAt, answeredAt: endedAt };
      return { key, sentAt: startTime + requestStart, answeredAt: startTime + responseStart };
    });
  }

  /** How long ago a new kind of request began, or got its answer. A page that only polls makes no news. */
  get quietMs(): number {
    return Date.now() - this.lastNewsAt;
  }

  hasEnded(key: string): boolean {
    return this.first.get(key)?.endedAt !== undefined;
  }

  stop(): void {
    this.browser.off('request', this.onRequest).off('response', this.onResponse).off('requestfailed', this.onEnd);
  }

  private readonly onRequest = (request: Request): void => {
    if (!KINDS.includes(request.resourceType()) || !this.counts(request)) return;
    const key = requestKey(request.method(), request.url());
    if (this.first.has(key)) return;
    this.lastNewsAt = Date.now();
    this.first.set(key, { request, seenAt: this.lastNewsAt });
  };

  private readonly onResponse = (response: { request(): Request }): void => this.onEnd(response.request());

  private readonly onEnd = (request: Request): void => {
    const entry = [...this.first.values()].find((each) => each.request === request);
    if (!entry) return;
    this.lastNewsAt = Date.now();
    entry.endedAt ??= this.lastNewsAt;
  };
}
