import { EventEmitter, once } from 'node:events';
import type { BrowserContext, Frame, Page, Request } from '@playwright/test';
import type { Navigation } from '../provider/links';
import { failedWith } from './browser-errors';

const MAX_NAVIGATIONS = 1000;

export interface Wait {
  signal?: AbortSignal;
  timeout: number;
}

/** Returns a request's frame. The first request of a new tab has none until that tab exists. */
export function frameOf(request: Request): Frame | undefined {
  try {
    return request.frame();
  } catch {
    return undefined;
  }
}

export const isGone = (frame: Frame): boolean => frame.isDetached() || frame.page().isClosed();

/** Checks whether the browser canceled a request, as it does on leaving a page. That is not a failure. */
export const wasAborted = (request: Request): boolean => failedWith(request, 'aborted');

export function navigationOf(request: Request): Navigation {
  const form = request.method() === 'POST' ? new URLSearchParams(request.postData() ?? '') : undefined;
  return { url: request.url(), fields: form && Object.fromEntries(form) };
}

export function endOfRedirects(request: Request): Request {
  const next = request.redirectedTo();
  return next ? endOfRedirects(next) : request;
}

/** Records the navigations of a flow's tabs and frames, and which tab opened which. */
export class NavigationLog {
  private navigations: Request[] = [];
  private readonly shownAt = new WeakMap<Request, string>();
  private readonly answeredByWorker = new WeakSet<Request>();
  private readonly popups = new WeakMap<Page, Page[]>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  watch(context: BrowserContext): void {
    const changed = (): boolean => this.changes.emit('change');
    context.on('request', (request) => {
      if (!request.isNavigationRequest()) return;
      this.navigations = [...this.navigations.slice(1 - MAX_NAVIGATIONS), request];
      changed();
    });
    context.on('requestfailed', changed);
    context.on('response', (response) => response.fromServiceWorker() && this.answeredByWorker.add(response.request()));
    context.on('page', (page) => {
      page.on('popup', (popup) => this.popups.set(page, [popup, ...(this.popups.get(page) ?? [])]));
      page.on('framenavigated', (frame) => this.onNavigated(frame));
      page.on('framedetached', changed).on('close', changed);
      this.onNavigated(page.mainFrame());
    });
  }

  /** Lists a frame's navigations, oldest first, with one for each redirect. */
  of(frame: Frame): Request[] {
    return this.navigations.filter((request) => frameOf(request) === frame);
  }

  /** Checks whether a navigation was committed, so that its frame showed that page. */
  wasShown(request: Request): boolean {
    return this.shownAt.has(request);
  }

  /** Returns a navigation's URL as its frame first showed it. Only that has the fragment. */
  addressOf(request: Request): string {
    return this.shownAt.get(request) ?? request.url();
  }

  /** Returns the navigation that a frame is waiting for, if there is one. */
  pendingIn(frame: Frame): Request | undefined {
    const latest = this.of(frame).at(-1);
    return latest && !this.wasShown(latest) && !latest.failure() ? latest : undefined;
  }

  /** Checks whether a navigation, after any redirects, was committed or has failed. */
  hasEnded(request: Request): boolean {
    const last = endOfRedirects(request);
    return this.wasShown(last) || (last.failure() !== null && !wasAborted(last));
  }

  /** Lists a tab and those that it opened, newest first, without the closed ones. */
  tabsFrom(page: Page): Page[] {
    const opened = (this.popups.get(page) ?? []).flatMap((popup) => this.tabsFrom(popup));
    return page.isClosed() ? opened : [...opened, page];
  }

  /** Forgets the tabs that a tab has opened so far, which belong to an earlier purchase. */
  forgetTabsFrom(page: Page): void {
    this.popups.delete(page);
  }

  /** Calls `look` now and after each navigation, until it returns a value. Resolves to undefined on timeout. */
  async until<T>(look: () => T | undefined | false, { signal, timeout }: Wait): Promise<T | undefined> {
    let hasTimedOut = false;
    const onTimeout = (): void => {
      hasTimedOut = true;
      this.changes.emit('change');
    };
    const timer = setTimeout(onTimeout, Math.max(0, timeout));
    try {
      for (;;) {
        const found = look();
        if (found || hasTimedOut) return found || undefined;
        await once(this.changes, 'change', { signal });
      }
    } finally {
      clearTimeout(timer);
    }
  }

  private onNavigated(frame: Frame): void {
    const origin = URL.canParse(frame.url()) && new URL(frame.url()).origin;
    // With an HTTP login or a route, Playwright reports no redirect into a worker, and gives its response to the request before.
    const fits = (candidate: Request): boolean =>
      new URL(candidate.url()).origin === origin || this.answeredByWorker.has(candidate);
    const request = this.of(frame).findLast(fits);
    if (request && !this.wasShown(request)) this.shownAt.set(request, frame.url());
    this.changes.emit('change');
  }
}
