import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { isBrowserError } from './browser-errors';
import { requestClose } from './chromium/devtools';
import { ignoreInterruption, untilResponsive } from './shop-page';

const BLANK = 'about:blank';
const TRIES_TO_LEAVE = 10;
const CLOSING = { askAgainMs: 500, limitMs: 20_000 };

/** Presses the browser's Back button. */
export async function goBack(tab: Page): Promise<void> {
  const before = tab.url();
  const over = new AbortController();
  const { signal } = over;
  // If a frame navigated last, only that frame goes back, and Playwright would keep waiting for the tab.
  const inFrame = tab.waitForEvent('framenavigated', { predicate: (frame) => frame !== tab.mainFrame(), signal });
  try {
    await Promise.race([tab.goBack({ signal }), inFrame]);
  } catch (error) {
    // The browser asks before it sends a form again. A shopper would press Back once more.
    if (!isBrowserError(error, 'form-resubmission')) throw error;
    return goBack(tab);
  } finally {
    over.abort();
  }
  // A tab that the shop opened for the bank has no history, so the shopper closes it.
  if ([before, BLANK].includes(tab.url()) && (await tab.opener())) await closeTab(tab);
}

/** Navigates to a blank page. Repeats that if the page's own reload cancels it, or makes it arrive late. */
export async function leavePage(tab: Page): Promise<void> {
  for (let tries = 1; tab.url() !== BLANK; tries++) {
    const leaving = tab.goto(BLANK);
    await (tries < TRIES_TO_LEAVE ? ignoreInterruption(leaving) : leaving);
    await untilResponsive(tab);
  }
}

/**
 * Closes a tab. Chromium ignores the request while the tab is changing documents, and Playwright does not repeat it. No
 * event reports that, so this asks again at intervals.
 */
export async function closeTab(tab: Page): Promise<void> {
  const isClosed = tab.close().then(() => true);
  for (let waitedMs = 0; waitedMs < CLOSING.limitMs; waitedMs += CLOSING.askAgainMs) {
    if (await Promise.race([isClosed, pause(CLOSING.askAgainMs, false, { ref: false })])) return;
    // The tab may have closed by now.
    requestClose(tab).catch(() => {});
  }
  throw new Error(`The browser did not close the tab within ${CLOSING.limitMs / 1000} s.`);
}
