import type { Browser, BrowserContext, CDPSession, Frame, Page } from '@playwright/test';

// Playwright's routes do not see the target of a redirect, so this folder intercepts through the DevTools protocol.

/** Opens a session for a frame. One that has no process of its own shares its parent's. */
export function devtoolsOf(frame: Frame): Promise<CDPSession> {
  const [parent, context] = [frame.parentFrame(), frame.page().context()];
  return parent ? context.newCDPSession(frame).catch(() => devtoolsOf(parent)) : context.newCDPSession(frame.page());
}

const inUse = new WeakMap<Browser, { contexts: Set<BrowserContext>; sessions: CDPSession[] }>();

/**
 * Keeps the sessions of `browserDevtoolsFor` attached for as long as this context is open. Detaching one would leave a
 * request hanging that it is just pausing, whichever context that is for.
 */
export function keepDevtoolsFor(context: BrowserContext): { browser: Browser; sessions: CDPSession[] } {
  const browser = context.browser();
  if (!browser) throw new Error('The browser context has no browser.');
  const { contexts, sessions } = inUse.get(browser) ?? { contexts: new Set(), sessions: [] };
  inUse.set(browser, { contexts, sessions });
  const onClose = (): void => {
    contexts.delete(context);
    // The browser may be closing too.
    if (contexts.size === 0) for (const devtools of sessions.splice(0)) devtools.detach().catch(() => {});
  };
  if (!contexts.has(context)) contexts.add(context.once('close', onClose));
  return { browser, sessions };
}

/** Opens a session of the whole browser. It lasts until this context, and all that are in use beside it, have closed. */
export async function browserDevtoolsFor(context: BrowserContext): Promise<CDPSession> {
  const { browser, sessions } = keepDevtoolsFor(context);
  const devtools = await browser.newBrowserCDPSession();
  sessions.push(devtools);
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
