import type { CDPSession, Locator, Page } from '@playwright/test';
import type { Wait } from '../navigation-log';
import { askTab } from '../tab-deadline';
import { devtoolsOf, letThrough, stopIntercepting } from './devtools';
import { hasServiceWorker, pauseNothing, takeWorkerDevtools } from './service-workers';

/**
 * Clicks, holds back the shop's response, and clicks again. With a plain double click, timing would decide whether the
 * second click is ignored or lands on the bank's page.
 */
export async function clickTwice(button: Locator, { signal, timeout }: Wait): Promise<void> {
  await button.click({ trial: true, signal });
  const box = await button.boundingBox();
  if (!box) throw new Error('The Pay button is not visible.');
  const page = button.page();
  const devtools = await devtoolsOf(page.mainFrame());
  const click = async (): Promise<void> => {
    const at = { x: box.x + box.width / 2, y: box.y + box.height / 2, button: 'left', clickCount: 1 } as const;
    await devtools.send('Input.dispatchMouseEvent', { type: 'mousePressed', ...at });
    await devtools.send('Input.dispatchMouseEvent', { type: 'mouseReleased', ...at });
  };
  const browser = hasServiceWorker(page.context()) && page.context().browser();
  const responses = await holdResponses(browser ? await takeWorkerDevtools(browser) : devtools);
  try {
    // A form that targets a new tab gets its response there, so nothing is held in this one.
    const opened = page.waitForEvent('popup', { signal, timeout });
    await askTab(page.mainFrame(), Promise.all([Promise.race([responses.whenHeld, opened]), click()]).then(click));
  } finally {
    await responses.release(browser ? pauseNothing : stopIntercepting);
  }
}

interface HeldResponses {
  whenHeld: Promise<void>;
  release(stop: (devtools: CDPSession) => Promise<void>): Promise<void>;
}

/** Holds the responses to POSTs and to requests for a page. */
async function holdResponses(devtools: CDPSession): Promise<HeldResponses> {
  const held: string[] = [];
  let isHolding = true;
  const whenHeld = new Promise<void>((resolve) =>
    devtools.on('Fetch.requestPaused', ({ requestId, request: { method, headers }, resourceType }) => {
      // A worker's request for a page has the type of a script's request, and the headers of a navigation.
      const isForPage = resourceType === 'Document' || 'Upgrade-Insecure-Requests' in headers;
      if (!isHolding || (method !== 'POST' && !isForPage)) return letThrough(devtools, [requestId]);
      held.push(requestId);
      return resolve();
    }),
  );
  await devtools.send('Fetch.enable', { patterns: [{ requestStage: 'Response' }] });
  const release: HeldResponses['release'] = async (stop) => {
    isHolding = false;
    await Promise.all([stop(devtools), letThrough(devtools, held)]);
  };
  return { whenHeld, release };
}

/** Throttles a page to about the speed of a weak mobile connection. */
export async function slowDown(page: Page): Promise<void> {
  const devtools = await devtoolsOf(page.mainFrame());
  await devtools.send('Network.enable');
  const conditions = { offline: false, latency: 400, downloadThroughput: 50_000, uploadThroughput: 50_000 };
  await devtools.send('Network.emulateNetworkConditions', conditions);
}
