import type { BrowserContext, CDPSession, Frame, Page } from '@playwright/test';

// Playwright's routes do not see the target of a redirect, so this folder intercepts through the DevTools protocol.

/** Opens a session for a frame. One that has no process of its own shares its parent's. */
export function devtoolsOf(frame: Frame): Promise<CDPSession> {
  const [parent, context] = [frame.parentFrame(), frame.page().context()];
  return parent ? context.newCDPSession(frame).catch(() => devtoolsOf(parent)) : context.newCDPSession(frame.page());
}

/** Opens a session of the whole browser, for as long as one of its contexts is open. */
export async function browserDevtoolsFor(context: BrowserContext): Promise<CDPSession> {
  const devtools = await context.browser()?.newBrowserCDPSession();
  if (!devtools) throw new Error('The browser context has no browser.');
  // The browser may be closing too.
  context.once('close', () => devtools.detach().catch(() => {}));
  return devtools;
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
  // A tab that has closed pauses nothing.
  await devtools.send('Fetch.enable', { patterns: [] }).catch(() => {});
}

/** Asks the browser to close a tab, even if Playwright has asked already. */
export async function requestClose(tab: Page): Promise<void> {
  await (await devtoolsOf(tab.mainFrame())).send('Page.close');
}
