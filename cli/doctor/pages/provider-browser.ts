import type { Browser, Page } from '@playwright/test';
import { AbortScope } from '../../../helpers/basics/abort-scope';
import { type Listening, listen } from '../../../helpers/basics/listen';
import { poll } from '../../../helpers/basics/poll';
import { choose, isOption, navigateFrom } from '../../../helpers/browser/bank-pages';
import { checkResponse } from '../../../helpers/browser/check-response';
import { filterRequests } from '../../../helpers/browser/chromium/request-filter';
import { canChange } from '../../../helpers/browser/menu/in-page';
import { endOfRedirects } from '../../../helpers/browser/navigation-log';
import { Sessions } from '../../../helpers/browser/sessions';
import type { Connection } from '../../../helpers/provider/connection';
import type { Navigation } from '../../../helpers/provider/links';
import type { Shapes } from '../shapes';
import { type Control, controlsOn } from './controls';
import { IdleWatcher } from './idle';

/** How long a page must do nothing to count as idle. Enough for a click's effects to have started. */
const QUIET_MS = 200;
const RETURNS = ['success', 'pending', 'canceled', 'error'] as const;

/** Opens the provider's pages in fresh contexts that can reach only allowed hosts, and serves the return URLs. */
export class ProviderBrowser {
  private constructor(
    private readonly browser: Browser,
    readonly connection: Connection,
    readonly shapes: Shapes,
    private readonly shop: Listening,
    /** The hosts to which a page's request was blocked. */
    readonly blockedHosts: string[],
  ) {}

  static async start(browser: Browser, connection: Connection, shapes: Shapes): Promise<ProviderBrowser> {
    const shop = await listen((_request, response) => response.setHeader('content-type', 'text/html').end('Back.'));
    const isAllowed = (url: string): boolean => url.startsWith(addressOf(shop)) || !connection.refusalOf(url);
    return new ProviderBrowser(browser, connection, shapes, shop, await filterRequests(browser, isAllowed));
  }

  /** A blank page that stands for a shop's. */
  get shopUrl(): string {
    return addressOf(this.shop);
  }

  get returnUrls(): Record<string, string> {
    return Object.fromEntries(RETURNS.map((kind) => [kind, addressOf(this.shop) + kind]));
  }

  isShop(url: string): boolean {
    return url.startsWith(addressOf(this.shop));
  }

  async visit<T>(navigation: Navigation, use: (tab: Tab) => Promise<T>): Promise<T> {
    const { hosts, timeouts } = this.connection.sandbox;
    const pageMs = timeouts.page * 1000;
    const sessions = new Sessions(this.browser, hosts, new AbortScope(), () => {});
    try {
      const page = await (await sessions.open()).newPage();
      const idle = new IdleWatcher(page);
      await idle.start(pageMs);
      page.setDefaultTimeout(pageMs);
      const request = await navigateFrom(page.mainFrame(), navigation);
      await sessions.navigationLog.until(() => sessions.navigationLog.hasEnded(request), { timeout: pageMs });
      const last = endOfRedirects(request);
      if (!this.isShop(last.url())) this.connection.guard('Open the page', last.url());
      await checkResponse(last, "The provider's page");
      const tab = new Tab(this, page, sessions, idle, pageMs);
      await page.waitForLoadState('domcontentloaded');
      if (await canChange(page.mainFrame())) await tab.waitUntilIdle();
      return await use(tab);
    } finally {
      await sessions.close();
    }
  }

  stop(): Promise<void> {
    return this.shop.stop();
  }
}

const addressOf = ({ port }: Listening): string => `http://127.0.0.1:${port}/`;

export class Tab {
  constructor(
    private readonly owner: ProviderBrowser,
    readonly page: Page,
    readonly sessions: Sessions,
    private readonly idle: IdleWatcher,
    private readonly pageMs: number,
  ) {}

  get isInShop(): boolean {
    return this.owner.isShop(this.page.url());
  }

  /** Lists the page's controls, except links to hosts that are not allowed. */
  async controls(): Promise<Control[]> {
    const { owner, page } = this;
    // A page that is navigating away has no controls. A search that finds nothing ends in a question, never in a fix.
    const controls = await controlsOn(page).catch(() => []);
    owner.shapes.recordPage(page.url(), controls);
    const leadsOut = ({ href = '' }: Control): boolean =>
      /^https?:/.test(href) && !owner.isShop(href) && owner.connection.refusalOf(href) !== undefined;
    return controls.filter((control) => !leadsOut(control));
  }

  /** Checks that a selector matches exactly one element, as flows require. */
  async isUnique(selector: string): Promise<boolean> {
    const matches = this.page.locator(selector);
    // Counting throws for an invalid selector, which a flow could not use either.
    return (await matches.count().catch(() => 0)) === 1;
  }

  /** Clicks or chooses a control, and waits for the effect. Returns false if that was not possible. */
  async activate(selector: string): Promise<boolean> {
    const control = this.page.locator(selector);
    const wait = { timeout: this.pageMs / 4 };
    try {
      await (isOption(selector) ? choose(control, wait) : control.click({ ...wait, noWaitAfter: true }));
    } catch {
      // The search moves on to another control. Nothing is concluded from this one.
      return false;
    }
    await this.waitUntilIdle();
    return true;
  }

  /** Waits until the tab is in the shop or the page is idle. A page with a running interval takes the whole limit. */
  async waitUntilIdle(limitMs = this.pageMs / 4): Promise<void> {
    const { page, idle } = this;
    const { navigationLog } = this.sessions;
    const since = Date.now();
    const isOver = async (): Promise<boolean> =>
      this.isInShop || (Date.now() - since >= QUIET_MS && (await idle.isIdleFor(QUIET_MS)));
    await poll(isOver, Boolean, limitMs);
    const latest = navigationLog.of(page.mainFrame()).at(-1);
    const hasEnded = (): boolean => !latest || navigationLog.hasEnded(latest) || latest.failure() !== null;
    await navigationLog.until(hasEnded, { timeout: this.pageMs });
  }
}
