import type { CDPSession, Frame, Page, Request } from '@playwright/test';
import type { Navigation } from '../../provider/links';
import { devtoolsOf, letThrough } from './devtools';

type Failure = 'Aborted' | 'InternetDisconnected';

/** Runs out only if the page canceled the navigation itself at the same moment. */
const WAIT_FOR_FAILURE_MS = 2000;

/** Holds, drops or releases one frame's navigation back to the shop, before the shop receives it. */
export class ReturnInterceptor {
  /** The first navigation that was intercepted. */
  caught?: Navigation;
  readonly whenCaught: Promise<Navigation>;
  private onCaught: (navigation: Navigation) => void = () => {};
  private readonly navigations: string[] = [];
  private readonly calls: string[] = [];
  private failure?: Failure;
  private isOpen = false;

  private constructor(
    private readonly devtools: CDPSession,
    private readonly page: Page,
  ) {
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
    const interceptor = new ReturnInterceptor(devtools, frame.page());
    const topId = frame.parentFrame() ? undefined : (await devtools.send('Page.getFrameTree')).frameTree.frame.id;
    devtools.on('Fetch.requestPaused', async ({ requestId, request, frameId, resourceType }) => {
      const { url, urlFragment = '', method, postData } = request;
      if (interceptor.isOpen || !isShop(url) || (topId ?? frameId) !== frameId)
        return letThrough(devtools, [requestId]);
      if (resourceType !== 'Document') return interceptor.calls.push(requestId);
      const fields = method === 'POST' ? Object.fromEntries(new URLSearchParams(postData)) : undefined;
      return interceptor.stop(requestId, { url: url + urlFragment, fields });
    });
    const types = holdsCalls ? (['Document', 'XHR', 'Fetch'] as const) : (['Document'] as const);
    await devtools.send('Fetch.enable', { patterns: types.map((resourceType) => ({ resourceType })) });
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
  open(): Promise<void> {
    this.isOpen = true;
    return letThrough(this.devtools, [...this.navigations.splice(0), ...this.calls.splice(0)]);
  }

  /** Fails a request, and waits until Playwright knows. It would otherwise blame the tab's next navigation. */
  private async fail(requestId: string, errorReason: Failure): Promise<void> {
    const predicate = (request: Request): boolean => request.isNavigationRequest();
    await Promise.all([
      this.page.waitForEvent('requestfailed', { predicate, timeout: WAIT_FOR_FAILURE_MS }),
      this.devtools.send('Fetch.failRequest', { requestId, errorReason }),
    ]);
  }

  private async stop(requestId: string, navigation: Navigation): Promise<void> {
    this.caught ??= navigation;
    this.navigations.push(requestId);
    this.onCaught(navigation);
    if (this.failure) await this.drop(this.failure);
  }
}
