import type { CDPSession, Frame } from '@playwright/test';
import type { Navigation } from '../provider/links';
import { devtoolsOf } from './interception';

type Failure = 'Aborted' | 'InternetDisconnected';

/** Stands between one frame and the shop, and holds, drops or releases its way there. The shop hears nothing of it. */
export class ReturnGate {
  /** The first navigation that it stopped. */
  caught?: Navigation;
  readonly whenCaught: Promise<Navigation>;
  private onCaught: (navigation: Navigation) => void = () => {};
  private held: string[] = [];
  private failure?: Failure;

  private constructor(private readonly devtools: CDPSession) {
    this.whenCaught = new Promise((resolve) => {
      this.onCaught = resolve;
    });
  }

  /** With `holdsCalls`, a page of the shop cannot ask it for news either. */
  static async before(
    frame: Frame,
    isShop: (url: string) => boolean,
    { holdsCalls = false } = {},
  ): Promise<ReturnGate> {
    const devtools = await devtoolsOf(frame);
    const gate = new ReturnGate(devtools);
    const topId = frame.parentFrame() ? undefined : (await devtools.send('Page.getFrameTree')).frameTree.frame.id;
    devtools.on('Fetch.requestPaused', ({ requestId, request, frameId, resourceType }) => {
      if (!isShop(request.url) || (topId ?? frameId) !== frameId) {
        devtools.send('Fetch.continueRequest', { requestId }).catch(() => {});
      } else if (resourceType === 'Document') {
        const fields =
          request.method === 'POST' ? Object.fromEntries(new URLSearchParams(request.postData)) : undefined;
        gate.stop(requestId, { url: request.url + (request.urlFragment ?? ''), fields }).catch(() => {});
      }
    });
    const types = holdsCalls ? (['Document', 'XHR', 'Fetch'] as const) : (['Document'] as const);
    await devtools.send('Fetch.enable', { patterns: types.map((resourceType) => ({ resourceType })) });
    return gate;
  }

  /**
   * Ends the navigation that it holds, and any that follow. `Aborted` leaves the frame on its page. A navigation is never
   * held for long, since the browser answers nothing about a tab that is in one.
   */
  async drop(failure: Failure = 'Aborted'): Promise<void> {
    this.failure = failure;
    const ends = this.held
      .splice(0)
      .map((requestId) => this.devtools.send('Fetch.failRequest', { requestId, errorReason: failure }));
    // The page may have given the navigation up by itself.
    await Promise.allSettled(ends);
  }

  /** Lets through what it holds, and all that follows. */
  async open(): Promise<void> {
    // The session ends with its frame, which the shop's page may remove at once.
    await this.devtools.send('Fetch.disable').catch(() => {});
  }

  private async stop(requestId: string, navigation: Navigation): Promise<void> {
    this.caught ??= navigation;
    this.held.push(requestId);
    this.onCaught(navigation);
    if (this.failure) await this.drop(this.failure);
  }
}
