import type { CDPSession, Frame, Request } from '@playwright/test';
import type { Navigation } from '../../provider/links';
import { navigateFrom } from '../bank-pages';
import { ignoreInterruption } from '../shop-page';
import { askTab } from '../tab-deadline';
import { browserDevtoolsFor, devtoolsOf, letThrough } from './devtools';
import { hasServiceWorker, WorkerBypass } from './service-workers';

type Failure = 'Aborted' | 'InternetDisconnected';

/** Runs out only if the page canceled the navigation itself at the same moment. */
const WAIT_FOR_FAILURE_MS = 2000;

/** Holds, drops or releases one frame's navigation back to the shop, before the shop or its service worker gets it. */
export class ReturnInterceptor {
  /** The first navigation that was intercepted. */
  caught?: Navigation;
  readonly whenCaught: Promise<Navigation>;
  private onCaught: (navigation: Navigation) => void = () => {};
  private readonly navigations: string[] = [];
  private readonly calls: string[] = [];
  private failure?: Failure;
  private isOpen = false;
  private readonly bypass: WorkerBypass;

  private constructor(
    private readonly devtools: CDPSession,
    /** Pauses the navigations. With an HTTP login, Playwright would not report one that the frame's own session holds. */
    private readonly browserDevtools: CDPSession,
    private readonly frame: Frame,
  ) {
    this.bypass = new WorkerBypass(devtools);
    this.whenCaught = new Promise((resolve) => {
      this.onCaught = resolve;
    });
  }

  /** Starts intercepting. With `holdsCalls`, XHR and fetch requests to the shop are held too. */
  static async before(
    frame: Frame,
    isShop: (url: string) => boolean,
    { holdsCalls = false } = {},
  ): Promise<ReturnInterceptor> {
    const devtools = await devtoolsOf(frame);
    const interceptor = new ReturnInterceptor(devtools, await browserDevtoolsFor(frame.page().context()), frame);
    await askTab(frame, interceptor.start(isShop, holdsCalls));
    return interceptor;
  }

  /**
   * Fails the held navigation, and any that follow. `Aborted` leaves the frame on its page. Never hold a navigation for
   * long: Chromium answers no command for a tab that is navigating.
   */
  async drop(errorReason: Failure = 'Aborted'): Promise<void> {
    this.failure = errorReason;
    // The page may have canceled the navigation itself.
    await Promise.allSettled(this.navigations.splice(0).map((requestId) => this.fail(requestId, errorReason)));
  }

  /** Lets the held requests through, and all that follow. Disabling the interception could leave a redirect hanging. */
  async open(): Promise<void> {
    this.isOpen = true;
    this.bypass.end();
    if (this.caught && this.navigations.length > 0 && this.hasWorker) await this.repeatThroughWorker(this.caught);
    await Promise.all([
      letThrough(this.browserDevtools, this.navigations.splice(0)),
      letThrough(this.devtools, this.calls.splice(0)),
    ]);
  }

  private get hasWorker(): boolean {
    return hasServiceWorker(this.frame.page().context());
  }

  private async start(isShop: (url: string) => boolean, holdsCalls: boolean): Promise<void> {
    const { devtools, browserDevtools, frame, bypass } = this;
    const topId = frame.parentFrame() ? undefined : (await devtools.send('Page.getFrameTree')).frameTree.frame.id;
    const isToShop = (url: string, frameId: string): boolean => isShop(url) && (topId ?? frameId) === frameId;
    browserDevtools.on('Fetch.requestPaused', async ({ requestId, networkId, request, frameId }) => {
      const { url, urlFragment = '', method, postData } = request;
      if (!bypass.covers(networkId) || !isToShop(url, frameId) || (this.isOpen && !this.hasWorker))
        return letThrough(browserDevtools, [requestId]);
      const fields = method === 'POST' ? Object.fromEntries(new URLSearchParams(postData)) : undefined;
      return this.stop(requestId, { url: url + urlFragment, fields });
    });
    devtools.on('Fetch.requestPaused', ({ requestId, request, frameId }) =>
      this.isOpen || !isToShop(request.url, frameId) ? letThrough(devtools, [requestId]) : this.calls.push(requestId),
    );
    await browserDevtools.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] });
    if (holdsCalls)
      await devtools.send('Fetch.enable', { patterns: [{ resourceType: 'XHR' }, { resourceType: 'Fetch' }] });
    await bypass.start();
  }

  /** Drops a navigation that has passed by the worker, and makes it again, so that the worker does handle it. */
  private async repeatThroughWorker(navigation: Navigation): Promise<void> {
    await this.drop();
    await ignoreInterruption(navigateFrom(this.frame, navigation));
  }

  /** Fails a request, and waits until Playwright knows. It would otherwise blame the tab's next navigation. */
  private async fail(requestId: string, errorReason: Failure): Promise<void> {
    const predicate = (request: Request): boolean => request.isNavigationRequest();
    await Promise.all([
      this.frame.page().waitForEvent('requestfailed', { predicate, timeout: WAIT_FOR_FAILURE_MS }),
      this.browserDevtools.send('Fetch.failRequest', { requestId, errorReason }),
    ]);
  }

  private async stop(requestId: string, navigation: Navigation): Promise<void> {
    this.caught ??= navigation;
    this.navigations.push(requestId);
    this.onCaught(navigation);
    // If this fails, the shopper does not arrive, and the wait for that reports it.
    if (this.isOpen) await this.repeatThroughWorker(navigation).catch(() => {});
    else if (this.failure) await this.drop(this.failure);
  }
}
