import type { Page } from '@playwright/test';
import type { Sessions } from './sessions';
import { textOn } from './shop-page';

/** Longer than any shopper would wait for a form. */
const LOOK_AHEAD_MS = 5 * 60_000;

const FRAMES_AND_REFRESH = 'iframe, meta[http-equiv="refresh" i]';
/** Whatever can change a page after it has loaded. */
export const MOVING_PARTS = `script, ${FRAMES_AND_REFRESH}`;

/**
 * Checks that a page will not change however long the shopper waits. One with scripts is opened again in a copy of the
 * browser, whose clock is run ahead, so that the shopper's own tabs keep their time.
 */
export async function staysAsItIs(page: Page, sessions: Sessions, timeout: number): Promise<boolean> {
  if ((await page.locator(MOVING_PARTS).count()) === 0) return true;
  // Running the copy's clock ahead shows nothing about a worker, a frame or a refresh.
  if (page.workers().length > 0 || (await page.locator(FRAMES_AND_REFRESH).count()) > 0) return false;
  const context = await sessions.open({ storageState: await page.context().storageState() });
  try {
    const copy = await context.newPage();
    let isActive = false;
    const onActivity = (): void => {
      isActive = true;
    };
    copy.on('websocket', onActivity).on('pageerror', onActivity);
    await context.clock.install();
    await copy.goto(page.url(), { waitUntil: 'networkidle', timeout });
    const isSame = async (): Promise<boolean> => (await textOn(copy)) === (await textOn(page));
    if (!(await isSame())) return false;
    copy.on('request', onActivity);
    await context.clock.runFor(LOOK_AHEAD_MS);
    return (await isSame()) && !isActive;
  } finally {
    await context.close();
  }
}
