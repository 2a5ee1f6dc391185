import type { CDPSession, Frame, Locator, Page } from '@playwright/test';
import type { Wait } from '../navigation-log';

// page.route does not see the target of a redirect, so these use the DevTools protocol.

/** Only a tab, or a frame in a process of its own, has a session. Other frames share their parent's. */
export function devtoolsOf(frame: Frame): Promise<CDPSession> {
  const [parent, context] = [frame.parentFrame(), frame.page().context()];
  return parent ? context.newCDPSession(frame).catch(() => devtoolsOf(parent)) : context.newCDPSession(frame.page());
}

export async function letThrough(devtools: CDPSession, requestIds: string[]): Promise<void> {
  // The page may have given a request up, and the session ends with its frame.
  await Promise.allSettled(requestIds.map((requestId) => devtools.send('Fetch.continueRequest', { requestId })));
}

/**
 * Requests that are under way may still be paused after this, and have to be let through. `Fetch.disable`, or leaving the
 * session, strands one that is being paused at that very moment.
 */
export async function stopIntercepting(devtools: CDPSession): Promise<void> {
  await devtools.send('Fetch.enable', { patterns: [] }).catch(() => {});
}

/**
 * Clicks, and clicks again while the shop's first answer is still on its way. A plain double click would leave it to
 * timing whether the second click is swallowed, or lands on the bank's page.
 */
export async function clickTwice(button: Locator, { signal, timeout }: Wait): Promise<void> {
  await button.click({ trial: true, signal });
  const box = await button.boundingBox();
  if (!box) throw new Error('The Pay button is not visible.');
  const devtools = await button.page().context().newCDPSession(button.page());
  const click = async (): Promise<void> => {
    const at = { x: box.x + box.width / 2, y: box.y + box.height / 2, button: 'left', clickCount: 1 } as const;
    await devtools.send('Input.dispatchMouseEvent', { type: 'mousePressed', ...at });
    await devtools.send('Input.dispatchMouseEvent', { type: 'mouseReleased', ...at });
  };
  const held: string[] = [];
  let isHolding = true;
  const answered = new Promise<void>((resolve) =>
    devtools.on('Fetch.requestPaused', ({ requestId, request, resourceType }) => {
      if (!isHolding || (request.method !== 'POST' && resourceType !== 'Document'))
        return letThrough(devtools, [requestId]);
      held.push(requestId);
      return resolve();
    }),
  );
  await devtools.send('Fetch.enable', { patterns: [{ requestStage: 'Response' }] });
  // A form that is sent to a new tab gets its answer there.
  const opened = button.page().waitForEvent('popup', { signal, timeout });
  const first = Promise.race([answered, opened]);
  await Promise.all([first, click()]);
  await click();
  isHolding = false;
  await Promise.all([stopIntercepting(devtools), letThrough(devtools, held)]);
}

/** About what a weak mobile connection gives. */
export async function slowDown(page: Page): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Network.enable');
  await devtools.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: 400,
    downloadThroughput: 50_000,
    uploadThroughput: 50_000,
  });
}

/** 3-D Secure gives a fingerprint ten seconds, after which a shop must go on without it. */
const FINGERPRINT_LIMIT = '00:11';

/** Leaves the 3DS v2 fingerprint unanswered and moves the page's clock past its limit. Returns whether one came. */
export async function stallFingerprint(page: Page): Promise<() => boolean> {
  let wasStalled = false;
  await page.clock.install();
  // The shop may do 3-D Secure in another tab.
  await page.context().route('**/*', async (route, request) => {
    if (!request.isNavigationRequest() || !request.postData()?.includes('threeDSMethodData=')) return route.fallback();
    wasStalled = true;
    await page.clock.fastForward(FINGERPRINT_LIMIT);
  });
  return () => wasStalled;
}
