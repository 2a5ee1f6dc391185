import { EventEmitter, once } from 'node:events';
import type { BrowserContext, Frame, Page, Request } from '@playwright/test';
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

export function endOfRedirects(request: Request): Request {
  const next = request.redirectedTo();
  return next ? endOfRedirects(next) : request;
}

/** Records the navigations of a flow's tabs and frames, and which tab opened which. */
export class NavigationLog {
  private navigations: Request[] = [];
  private readonly shown = new WeakSet<Request>();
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
    return this.shown.has(request);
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
    const request = this.of(frame).findLast((candidate) => new URL(candidate.url()).origin === origin);
    if (request) this.shown.add(request);
    this.changes.emit('change');
  }
}
