import type { EventEmitter } from 'node:events';
import type { Browser, BrowserContext, CDPSession } from '@playwright/test';

// A frame's DevTools session sees nothing of a request that the shop's service worker handles.

/** With no pattern at all, Chromium would leave the session out of the connections that it makes meanwhile. */
const NOTHING = { patterns: [{ urlPattern: 'about:nothing' }] };

const sessions = new WeakMap<Browser, Promise<CDPSession>>();

export const hasServiceWorker = (context: BrowserContext): boolean => context.serviceWorkers().length > 0;

/** Returns a session that can pause the requests of workers too, but only of those that start after the first call. */
export function workerDevtoolsOf(browser: Browser): Promise<CDPSession> {
  const open = async (): Promise<CDPSession> => {
    const devtools = await browser.newBrowserCDPSession();
    await pauseNothing(devtools);
    return devtools;
  };
  const session = sessions.get(browser) ?? open();
  sessions.set(browser, session);
  return session;
}

/** Returns that session without the listener of its previous user, which would let each paused request through. */
export async function takeWorkerDevtools(browser: Browser): Promise<CDPSession> {
  const devtools = await workerDevtoolsOf(browser);
  (devtools as unknown as EventEmitter).removeAllListeners('Fetch.requestPaused');
  return devtools;
}

export async function pauseNothing(devtools: CDPSession): Promise<void> {
  await devtools.send('Fetch.enable', NOTHING);
}

/** Lets a frame's requests pass by the service worker, from now until `end`. The worker keeps running. */
export class WorkerBypass {
  private readonly requestIds = new Set<string>();
  private hasEnded = false;

  constructor(private readonly devtools: CDPSession) {
    devtools.on('Network.requestWillBeSent', ({ requestId }) => this.hasEnded || this.requestIds.add(requestId));
  }

  async start(): Promise<void> {
    await this.devtools.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 });
    await this.devtools.send('Network.setBypassServiceWorker', { bypass: true });
  }

  /** Whether the frame began a request during the bypass. It then passes by the worker after each redirect too. */
  covers(requestId = ''): boolean {
    return this.requestIds.has(requestId);
  }

  /** Takes effect at once. Chromium confirms it only once the tab has stopped navigating, and never for a closed tab. */
  end(): void {
    this.hasEnded = true;
    this.devtools.send('Network.setBypassServiceWorker', { bypass: false }).catch(() => {});
  }
}
