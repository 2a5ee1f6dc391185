import type {
  Browser,
  BrowserContext,
  BrowserContextOptions,
  ConsoleMessage,
  Dialog,
  Frame,
  Page,
  Request,
  Response,
} from '@playwright/test';
import type { AbortScope } from '../basics/abort-scope';
import { FlowError } from '../basics/errors';
import { learnSecret } from '../secrets/learned';
import { hostRefusal, PRODUCTION_HOST } from '../settings/hosts';
import { accessFailureOf, isRefusal, isTabNavigation, refusalText } from './access';
import { consoleText, setUpCauseOf, urlBlockedByCsp } from './browser-errors';
import { completeOptions } from './chromium/context-options';
import { keepDevtoolsFor } from './chromium/devtools';
import { workerDevtoolsOf } from './chromium/service-workers';
import { acceptDialogs } from './dialogs';
import { watchEncryption } from './encryption';
import { watchPasswords } from './logins';
import { NavigationLog, wasAborted } from './navigation-log';
import { routeProductionAway, watchForProduction } from './production-guard';
import { Sites } from './sites';
import { setTabDeadline } from './tab-deadline';

const MAX_PROBLEMS = 200;
const isCookie = (header: string): boolean => header.toLowerCase() === 'cookie';
const DESKTOP: BrowserContextOptions = {
  viewport: { width: 1280, height: 800 },
  screen: undefined,
  deviceScaleFactor: 1,
  isMobile: false,
  hasTouch: false,
  javaScriptEnabled: true,
};

/** What a flow adds to its browser contexts. */
export interface SessionOptions {
  /** The user's Playwright options. Playwright applies them to each new context by itself. */
  use?: BrowserContextOptions;
  /** How long a tab may take to answer a query. */
  tabTimeoutMs?: number;
  onDialog?(dialog: Dialog): void;
  cannotRun?(reason: string): never;
}

/** A flow's browser contexts, and what went wrong in them. */
export class Sessions {
  /** Console errors and failed requests, a line each. */
  readonly problems: string[] = [];
  /** How often a page has encrypted a card. */
  encryptions = 0;
  /** Whether a security policy, the shop's or a bank's, blocked a page's request to the provider. */
  hasBlockedPayment = false;
  /** Set once any page or worker has made a request to production. */
  productionFailure?: FlowError;
  /** The tab of the staff's latest operation that opened a page. It is not among `pages()`. */
  staffTab?: Page;
  private hasCrashed = false;
  /** The latest page that a tab was given before any checkout. */
  private entrance?: Response;
  private optionsApplied?: Promise<void>;
  readonly navigationLog = new NavigationLog();
  readonly sites: Sites;
  private readonly contexts: BrowserContext[] = [];
  private readonly ownContexts: BrowserContext[] = [];

  constructor(
    private readonly browser: Browser,
    private readonly extraHosts: string[],
    readonly abortScope: AbortScope,
    private readonly onNavigation: (request: Request) => void,
    readonly options: SessionOptions = {},
  ) {
    this.sites = new Sites(extraHosts);
  }

  async watch(context: BrowserContext): Promise<void> {
    const { onDialog } = this.options;
    this.contexts.push(context);
    this.navigationLog.watch(context);
    context.on('console', (message) => this.onConsole(message));
    context.on('weberror', (error) => this.note(`page error: ${error.error().message}`));
    context.on('request', (request) => request.isNavigationRequest() && this.onNavigation(request));
    context.on('requestfailed', (request) => this.onFailedRequest(request));
    context.on('response', (response) => this.onResponse(response));
    acceptDialogs(context, (dialog) => onDialog?.(dialog));
    await watchEncryption(context, (value) => {
      this.encryptions++;
      learnSecret(value);
    });
    await this.guard(context);
  }

  /** Opens another browser context. Like the flow's first, it starts with the user's `storageState`. */
  async open(options?: BrowserContextOptions): Promise<BrowserContext> {
    const context = await this.browser.newContext(options);
    this.ownContexts.push(context);
    await this.watch(context);
    return context;
  }

  /** Opens a context without cookies or storage. It keeps the user's HTTP login, certificates and other headers. */
  openEmpty(options?: BrowserContextOptions): Promise<BrowserContext> {
    return this.open({ ...options, ...this.withoutCookies() });
  }

  /** Opens an empty desktop context for the shop's staff. Its tabs and navigations do not count as a shopper's. */
  async openForStaff(): Promise<BrowserContext> {
    const { isMobile, userAgent } = this.options.use ?? {};
    // A staging shop may let a browser in by its user agent, so only a phone's is dropped.
    const desktop = { ...DESKTOP, userAgent: isMobile ? undefined : userAgent };
    const context = await this.browser.newContext({ ...desktop, ...this.withoutCookies() });
    this.ownContexts.push(context);
    context.on('weberror', (error) => this.note(`page error in the staff's tab: ${error.error().message}`));
    acceptDialogs(context, () => {});
    await watchPasswords(context);
    await this.guard(context);
    return context;
  }

  /** Whether the user's options put a Cookie header on each request. */
  get sendsCookieHeader(): boolean {
    return Object.keys(this.options.use?.extraHTTPHeaders ?? {}).some(isCookie);
  }

  get engine(): string {
    return this.browser.browserType().name();
  }

  get isChromium(): boolean {
    return this.engine === 'chromium';
  }

  /** Ends the flow as not run on another engine. `what` is the subject of the reason. */
  requireChromium(what: string): void {
    if (!this.isChromium) this.options.cannotRun?.(`${what} needs Chromium, and this run uses ${this.engine}.`);
  }

  /** Returns the cause and the fix, if the user's options rather than the shop explain why a page was not usable. */
  setUpCauseOf(error: unknown): string | undefined {
    const { entrance, sites } = this;
    const isShutOut = entrance && isRefusal(entrance) && !sites.hasCheckout;
    return setUpCauseOf(error) ?? (isShutOut ? refusalText(entrance) : undefined);
  }

  get isBrowserLost(): boolean {
    return this.hasCrashed || !this.browser.isConnected();
  }

  pages(): Page[] {
    return this.contexts.flatMap((context) => context.pages());
  }

  /** How many contexts have been opened here, and not closed. */
  get openedCount(): number {
    return this.ownContexts.length;
  }

  /** Closes the contexts that were opened here, apart from the first few. */
  async close(keptCount = 0): Promise<void> {
    await Promise.all(this.ownContexts.splice(keptCount).map((context) => context.close()));
  }

  private withoutCookies(): BrowserContextOptions {
    const headers = Object.entries(this.options.use?.extraHTTPHeaders ?? {}).filter(([name]) => !isCookie(name));
    return { storageState: undefined, extraHTTPHeaders: Object.fromEntries(headers) };
  }

  /** Does what each context needs, whoever uses it: notices crashes and hanging tabs, and keeps it from production. */
  private async guard(context: BrowserContext): Promise<void> {
    const { tabTimeoutMs: timeoutMs } = this.options;
    context.on('page', (page) =>
      page.on('crash', () => {
        this.hasCrashed = true;
      }),
    );
    if (timeoutMs) setTabDeadline(context, { timeoutMs, failureOf: (frame) => this.silenceOf(frame, timeoutMs) });
    watchForProduction(context, () => this.onProduction());
    await (this.isChromium ? this.prepareChromium(context) : routeProductionAway(context));
  }

  private async prepareChromium(context: BrowserContext): Promise<void> {
    keepDevtoolsFor(context);
    await workerDevtoolsOf(this.browser);
    this.optionsApplied ??= completeOptions(context, this.options.use ?? {}, (url) => this.sites.isProvider(url));
    await this.optionsApplied;
    // Without this, a bank's frame on a public address may not return to a shop on this machine. A Chromium that does
    // not know the permission does not need it.
    await context.grantPermissions(['local-network-access']).catch(() => {});
  }

  private onConsole(message: ConsoleMessage): void {
    if (message.type() !== 'error') return;
    const text = message.text();
    this.note(`console error: ${consoleText(message)}`);
    // A blocked tracker or font is the shop's own business. A blocked provider URL stops the payment.
    const blocked = urlBlockedByCsp(text);
    if (blocked && !hostRefusal(blocked, this.extraHosts)) {
      this.hasBlockedPayment = true;
      const whose = this.sites.isProvider(message.page()?.url() ?? '') ? 'contract drift' : 'shop';
      const detail = `A Content Security Policy blocked the payment. The browser says: ${text.trim()}`;
      this.abortScope.abort(new FlowError(whose, detail));
    }
  }

  private onFailedRequest(request: Request): void {
    const reason = request.failure()?.errorText;
    if (!wasAborted(request)) this.note(`request failed: ${request.method()} ${request.url()} (${reason})`);
    this.checkAccess(request);
  }

  private onResponse(response: Response): void {
    const request = response.request();
    if (isTabNavigation(request) && !this.sites.hasCheckout) this.entrance = response;
    this.checkAccess(request, response);
  }

  /** Stops the flow if a tab, or any request to the provider, cannot get through. A tracker's request may fail. */
  private checkAccess(request: Request, response?: Response): void {
    const isProviders = this.sites.isProvider(request.url());
    // The provider's 401 is not about the shop's login.
    if (isProviders ? response?.status() === 401 : !isTabNavigation(request)) return;
    const failure = accessFailureOf(request, response);
    if (failure) this.abortScope.abort(failure);
  }

  private onProduction(): void {
    const detail = `The browser was sent to ${PRODUCTION_HOST}, which is production and always refused.`;
    this.productionFailure ??= new FlowError('set-up', detail);
    this.abortScope.abort(this.productionFailure);
  }

  /** Names the page that a frame or its tab is waiting for, or else the one that it shows. */
  private silenceOf(frame: Frame, timeoutMs: number): FlowError {
    const { navigationLog, sites } = this;
    const pending = navigationLog.pendingIn(frame) ?? navigationLog.pendingIn(frame.page().mainFrame());
    const url = pending?.url() ?? frame.url();
    // The URL may hold a login or a token.
    const place = url.replace(/\/\/[^/]*@/, '//').split(/[?#]/)[0];
    const what = pending ? `is still waiting for ${pending.method()} ${place}` : `at ${place} does not respond`;
    const whose = sites.isProvider(url) ? 'sandbox unavailable' : 'shop';
    return new FlowError(whose, `After ${timeoutMs / 1000} s the tab ${what}.`);
  }

  private note(problem: string): void {
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(problem);
  }
}
