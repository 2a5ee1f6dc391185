import type { CDPSession, Frame, Page } from '@playwright/test';

// Playwright's routes do not see the target of a redirect, so this folder intercepts through the DevTools protocol.

/** Opens a session for a frame. One that has no process of its own shares its parent's. */
export function devtoolsOf(frame: Frame): Promise<CDPSession> {
  const [parent, context] = [frame.parentFrame(), frame.page().context()];
  return parent ? context.newCDPSession(frame).catch(() => devtoolsOf(parent)) : context.newCDPSession(frame.page());
}

/** Continues paused requests. Errors are ignored: the page may have canceled a request, or been closed. */
export async function letThrough(devtools: CDPSession, requestIds: string[]): Promise<void> {
  await Promise.allSettled(requestIds.map((requestId) => devtools.send('Fetch.continueRequest', { requestId })));
}

/**
 * Stops pausing new requests. One that is already under way may still be paused, and the caller has to let it through.
 * `Fetch.disable`, or detaching the session, would leave such a request hanging.
 */
export async function stopIntercepting(devtools: CDPSession): Promise<void> {
  await devtools.send('Fetch.enable', { patterns: [] }).catch(() => {});
}

/** Asks the browser to close a tab, even if Playwright has asked already. */
export async function requestClose(tab: Page): Promise<void> {
  await (await devtoolsOf(tab.mainFrame())).send('Page.close');
}
