import type { Frame, Locator, Page, Request } from '@playwright/test';
import { isGone, type NavigationLog, type Wait, wasAborted } from './navigation-log';
import { isTargetClosed } from './shop-page';
import type { Sites } from './sites';

const MAX_LISTED_URLS = 10;

/** Tracks the views in which the shop can appear: the shopper's tab, the tabs that it opened, and the shop's frames. */
export class ViewTracker {
  private latest?: Frame;

  constructor(
    private readonly navigationLog: NavigationLog,
    private readonly sites: Sites,
    private ownTab: Page,
  ) {}

  /** The tab that the shopper opened. */
  get home(): Page {
    return this.ownTab;
  }

  /** The frame that the shopper is looking at. */
  get frame(): Frame {
    if (this.latest && !isGone(this.latest)) return this.latest;
    return (this.navigationLog.tabsFrom(this.home)[0] ?? this.home).mainFrame();
  }

  focus(home: Page, frame?: Frame): void {
    this.ownTab = home;
    this.latest = frame;
  }

  /** Lists the views, newest first. The provider's are left out, so that their text is not taken for the shop's. */
  views(): Frame[] {
    return this.frames().filter((frame) => !this.sites.isProvider(frame.url()));
  }

  /** Waits until a locator is visible in any view, and makes that view the current one. */
  async waitForVisible(locate: (view: Frame) => Locator, { signal, timeout }: Wait): Promise<Frame | undefined> {
    const deadline = Date.now() + timeout;
    do {
      const views = this.views();
      const over = new AbortController();
      const stop = signal ? AbortSignal.any([signal, over.signal]) : over.signal;
      const areOthers = (): boolean =>
        this.views().length !== views.length || this.views().some((view) => !views.includes(view));
      const seen = await Promise.race([
        ...views.map((view) => appearsIn(view, locate(view), stop)),
        this.navigationLog.until(areOthers, { signal: stop, timeout: deadline - Date.now() }).then(() => undefined),
      ]).finally(() => over.abort());
      if (seen && this.views().includes(seen)) {
        this.latest = seen;
        return seen;
      }
    } while (Date.now() < deadline);
    return undefined;
  }

  /** Finds a navigation to the shop that ended in the browser's error page. */
  brokenNavigation(): Request | undefined {
    return this.frames()
      .map((frame) => this.navigationLog.of(frame).at(-1))
      .find((request) => request?.failure() && !wasAborted(request) && this.sites.isShop(request.url()));
  }

  /** Lists the URLs since the provider's last page, for a message. Undefined if the shopper was never there. */
  urlsSinceProvider(): string | undefined {
    const ways = this.frames().map((frame) => this.navigationLog.of(frame).map((request) => request.url()));
    const way = ways.find((urls) => urls.some((url) => this.sites.isProvider(url)));
    if (!way) return undefined;
    const urls = way.slice(way.findLastIndex((url) => this.sites.isProvider(url))).map((url) => url.split('?')[0]);
    const rest = urls.length > MAX_LISTED_URLS ? [`${urls.length - MAX_LISTED_URLS} more`] : [];
    return [...urls.slice(0, MAX_LISTED_URLS), ...rest].join(' → ');
  }

  private frames(): Frame[] {
    // Third-party frames, such as a chat or an advertisement, are not the shop's.
    const counts = (frame: Frame): boolean =>
      !frame.parentFrame() ||
      this.sites.isCheckoutOrigin(frame.url()) ||
      this.navigationLog.of(frame).some((request) => this.sites.isProvider(request.url()));
    return this.navigationLog.tabsFrom(this.home).flatMap((page) => page.frames().filter(counts));
  }
}

/** Waits for a locator in one view. Never resolves if that view goes away, so that the others are still watched. */
function appearsIn(view: Frame, locator: Locator, signal: AbortSignal): Promise<Frame> {
  const visible = locator.filter({ visible: true }).first();
  return visible.waitFor({ signal, timeout: 0 }).then(
    () => view,
    (error: unknown) => (isGone(view) || isTargetClosed(error) ? new Promise<never>(() => {}) : Promise.reject(error)),
  );
}
