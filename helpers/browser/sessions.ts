import type { Browser, BrowserContext, BrowserContextOptions, ConsoleMessage, Page, Request } from '@playwright/test';
import type { AbortScope } from '../basics/abort-scope';
import { FlowError } from '../basics/errors';
import { learnSecret } from '../secrets/learned';
import { hostOf, hostRefusal, PRODUCTION_HOST } from '../settings/hosts';
import { consoleText, urlBlockedByCsp } from './browser-errors';
import { watchEncryption } from './encryption';
import { NavigationLog, wasAborted } from './navigation-log';
import { Sites } from './sites';

const MAX_PROBLEMS = 200;

/** A flow's browser contexts, and what went wrong in them. */
export class Sessions {
  /** Console errors and failed requests, a line each. */
  readonly problems: string[] = [];
  /** How often a page has encrypted a card. */
  encryptions = 0;
  /** Whether a security policy, the shop's or a bank's, blocked a page's request to the provider. */
  hasBlockedPayment = false;
  private hasCrashed = false;
  readonly navigationLog = new NavigationLog();
  readonly sites: Sites;
  private readonly contexts: BrowserContext[] = [];
  private readonly ownContexts: BrowserContext[] = [];

  constructor(
    private readonly browser: Browser,
    private readonly extraHosts: string[],
    readonly abortScope: AbortScope,
    private readonly onNavigation: (request: Request) => void,
  ) {
    this.sites = new Sites(extraHosts);
  }

  async watch(context: BrowserContext): Promise<void> {
    this.contexts.push(context);
    this.navigationLog.watch(context);
    context.on('console', (message) => this.onConsole(message));
    context.on('page', (page) =>
      page.on('crash', () => {
        this.hasCrashed = true;
      }),
    );
    context.on('weberror', (error) => this.note(`page error: ${error.error().message}`));
    context.on('request', (request) => request.isNavigationRequest() && this.onNavigation(request));
    context.on('requestfailed', (request) => this.onFailedRequest(request));
    await watchEncryption(context, (value) => {
      this.encryptions++;
      learnSecret(value);
    });
    // Without this, a bank's frame on a public address may not return to a shop on this machine. A browser that does
    // not know the permission does not need it.
    await context.grantPermissions(['local-network-access']).catch(() => {});
  }

  /** Opens another browser context, without cookies. */
  async open(options?: BrowserContextOptions): Promise<BrowserContext> {
    const context = await this.browser.newContext(options);
    this.ownContexts.push(context);
    await this.watch(context);
    return context;
  }

  get isBrowserLost(): boolean {
    return this.hasCrashed || !this.browser.isConnected();
  }

  pages(): Page[] {
    return this.contexts.flatMap((context) => context.pages());
  }

  async close(): Promise<void> {
    await Promise.all(this.ownContexts.map((context) => context.close()));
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
    if (hostOf(new URL(request.url())) !== PRODUCTION_HOST) return;
    const detail = `The browser was sent to ${PRODUCTION_HOST}, which is production and always refused.`;
    this.abortScope.abort(new FlowError('set-up', detail));
  }

  private note(problem: string): void {
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(problem);
  }
}
