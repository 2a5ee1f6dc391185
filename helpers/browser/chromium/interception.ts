import type { Locator, Page } from '@playwright/test';
import type { Wait } from '../navigation-log';
import { devtoolsOf, letThrough, stopIntercepting } from './devtools';

/**
 * Clicks, holds back the shop's response, and clicks again. With a plain double click, timing would decide whether the
 * second click is ignored or lands on the bank's page.
 */
export async function clickTwice(button: Locator, { signal, timeout }: Wait): Promise<void> {
  await button.click({ trial: true, signal });
  const box = await button.boundingBox();
  if (!box) throw new Error('The Pay button is not visible.');
  const devtools = await devtoolsOf(button.page().mainFrame());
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
  // A form that targets a new tab gets its response there, so nothing is held in this one.
  const opened = button.page().waitForEvent('popup', { signal, timeout });
  const first = Promise.race([answered, opened]);
  await Promise.all([first, click()]);
  await click();
  isHolding = false;
  await Promise.all([stopIntercepting(devtools), letThrough(devtools, held)]);
}

/** Throttles a page to about the speed of a weak mobile connection. */
export async function slowDown(page: Page): Promise<void> {
  const devtools = await devtoolsOf(page.mainFrame());
  await devtools.send('Network.enable');
  const conditions = { offline: false, latency: 400, downloadThroughput: 50_000, uploadThroughput: 50_000 };
  await devtools.send('Network.emulateNetworkConditions', conditions);
}
