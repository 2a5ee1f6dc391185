import type { Locator, Page } from '@playwright/test';

// page.route does not see the target of a redirect, so these use the DevTools protocol.

export interface HeldReturn {
  url: string;
  /** Lets the request through to the shop. */
  proceed(): Promise<void>;
  drop(): Promise<void>;
}

/** Arms a catch for the page's next navigation to the shop. The shop hears nothing until `proceed`. */
export async function holdReturn(page: Page, shopOrigin: string): Promise<{ held: Promise<HeldReturn> }> {
  const devtools = await page.context().newCDPSession(page);
  const held = new Promise<HeldReturn>((resolve) =>
    devtools.once('Fetch.requestPaused', ({ requestId, request }) =>
      resolve({
        url: request.url,
        proceed: async () => void (await devtools.send('Fetch.disable')),
        drop: async () => void (await devtools.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' })),
      }),
    ),
  );
  await devtools.send('Fetch.enable', { patterns: [{ urlPattern: `${shopOrigin}/*`, resourceType: 'Document' }] });
  return { held };
}

/**
 * Clicks, and clicks again while the shop's first answer is still on its way. A plain double click would leave it to
 * timing whether the second click is swallowed, or lands on the bank's page.
 */
export async function clickTwice(button: Locator, signal: AbortSignal): Promise<void> {
  await button.click({ trial: true, signal });
  const box = await button.boundingBox();
  if (!box) throw new Error('The Pay button is not visible.');
  const devtools = await button.page().context().newCDPSession(button.page());
  const click = async (): Promise<void> => {
    const at = { x: box.x + box.width / 2, y: box.y + box.height / 2, button: 'left', clickCount: 1 } as const;
    await devtools.send('Input.dispatchMouseEvent', { type: 'mousePressed', ...at });
    await devtools.send('Input.dispatchMouseEvent', { type: 'mouseReleased', ...at });
  };
  const answered = new Promise<void>((resolve) =>
    devtools.on('Fetch.requestPaused', ({ requestId, request, resourceType }) => {
      if (request.method === 'POST' || resourceType === 'Document') resolve();
      else devtools.send('Fetch.continueRequest', { requestId }).catch(() => {});
    }),
  );
  await devtools.send('Fetch.enable', { patterns: [{ requestStage: 'Response' }] });
  await click();
  await answered;
  await click();
  await devtools.send('Fetch.disable');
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
  await page.route('**/*', async (route, request) => {
    if (!request.isNavigationRequest() || !request.postData()?.includes('threeDSMethodData=')) return route.fallback();
    wasStalled = true;
    await page.clock.fastForward(FINGERPRINT_LIMIT);
  });
  return () => wasStalled;
}
