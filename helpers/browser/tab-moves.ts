import { setTimeout as pause } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { isBrowserError } from './browser-errors';
import { requestClose } from './chromium/devtools';
import { ignoreInterruption } from './shop-page';

const BLANK = 'about:blank';
const TRIES_TO_LEAVE = 10;
const CLOSING = { askAgainMs: 500, limitMs: 20_000 };

/** The browser's Back button. */
export async function goBack(tab: Page): Promise<void> {
  const before = tab.url();
  const over = new AbortController();
  const { signal } = over;
  // If a frame moved last, that is what goes back, and Playwright would wait for the tab in vain.
  const inFrame = tab.waitForEvent('framenavigated', { predicate: (frame) => frame !== tab.mainFrame(), signal });
  try {
    await Promise.race([tab.goBack({ signal }), inFrame]);
  } catch (error) {
    // The browser asks before it sends a form again, and a shopper goes on back.
    if (!isBrowserError(error, 'form-resubmission')) throw error;
    return goBack(tab);
  } finally {
    over.abort();
  }
  // A tab that the shop opened for the bank has nothing before it.
  if ([before, BLANK].includes(tab.url()) && (await tab.opener())) await closeTab(tab);
}

/** If the page reloads itself just then, the way out is lost, or arrives late and would break off what comes next. */
export async function leavePage(tab: Page): Promise<void> {
  for (let tries = 1; tab.url() !== BLANK; tries++) {
    const leaving = tab.goto(BLANK);
    await (tries < TRIES_TO_LEAVE ? ignoreInterruption(leaving) : leaving);
    // Chromium runs no script in a tab until the navigation that is under way has ended.
    await ignoreInterruption(tab.evaluate(() => {}));
  }
}

/**
 * Chromium drops a request to close a tab that is just changing documents, and Playwright does not make another.
 * No event tells that it was dropped, or when the next would be heard.
 */
export async function closeTab(tab: Page): Promise<void> {
  const isClosed = tab.close().then(() => true);
  for (let waitedMs = 0; waitedMs < CLOSING.limitMs; waitedMs += CLOSING.askAgainMs) {
    if (await Promise.race([isClosed, pause(CLOSING.askAgainMs, false, { ref: false })])) return;
    // It may well be closed by then.
    requestClose(tab).catch(() => {});
  }
  throw new Error(`The browser did not close the tab within ${CLOSING.limitMs / 1000} s.`);
}
