import type { Browser } from '@playwright/test';

/**
 * Fails each request of a browser that `isAllowed` does not pass, before it is sent. Playwright's own routes miss
 * redirects. Returns the hosts that have been kept out, those of pages first.
 */
export async function fence(browser: Browser, isAllowed: (url: string) => boolean): Promise<string[]> {
  const refused: string[] = [];
  const devtools = await browser.newBrowserCDPSession();
  devtools.on('Fetch.requestPaused', ({ requestId, request: { url }, resourceType }) => {
    const passes = !/^https?:/.test(url) || isAllowed(url);
    if (!passes && resourceType === 'Document') refused.unshift(new URL(url).hostname);
    if (!passes && resourceType === 'Script') refused.push(new URL(url).hostname);
    const sent = passes
      ? devtools.send('Fetch.continueRequest', { requestId })
      : devtools.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
    // The tab may have been closed meanwhile.
    sent.catch(() => {});
  });
  await devtools.send('Fetch.enable');
  return refused;
}
