import type { CDPSession, Frame, Page, Request } from '@playwright/test';
import type { Navigation } from '../../provider/links';
import { devtoolsOf, letThrough } from './devtools';

type Failure = 'Aborted' | 'InternetDisconnected';

/** Only used up if the page gave the navigation up at the same moment. */
const WAIT_FOR_FAILURE_MS = 2000;

/** Stands between one frame and the shop, and holds, drops or releases its way there. The shop hears nothing of it. */
export class ReturnInterceptor {
  /** The first navigation that it stopped. */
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

  /** With `holdsCalls`, a page of the shop cannot ask it for news either. */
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
   * Ends the navigation that it holds, and any that follow. `Aborted` leaves the frame on its page. A navigation is never
   * held for long, since the browser answers nothing about a tab that is in one.
   */
  async drop(errorReason: Failure = 'Aborted'): Promise<void> {
    this.failure = errorReason;
    // The page may have given the navigation up by itself.
    await Promise.allSettled(this.navigations.splice(0).map((requestId) => this.fail(requestId, errorReason)));
  }

  /** Lets through what it holds, and all that follows. Switching the interception off would strand a redirect under way. */
  open(): Promise<void> {
    this.isOpen = true;
    return letThrough(this.devtools, [...this.navigations.splice(0), ...this.calls.splice(0)]);
  }

  /** Playwright hears of the failure a moment later, and would take it for that of the tab's next move. */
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
