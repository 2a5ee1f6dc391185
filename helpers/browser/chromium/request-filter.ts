import type { Browser } from '@playwright/test';
import { letThrough } from './devtools';

/**
 * Blocks every request of a browser that `isAllowed` rejects, redirects included, before it is sent.
 * Returns a live list of the blocked hosts: those of pages first, then those of scripts.
 */
export async function filterRequests(browser: Browser, isAllowed: (url: string) => boolean): Promise<string[]> {
  const blockedHosts: string[] = [];
  const devtools = await browser.newBrowserCDPSession();
  devtools.on('Fetch.requestPaused', async ({ requestId, request: { url }, resourceType }) => {
    if (!/^https?:/.test(url) || isAllowed(url)) return letThrough(devtools, [requestId]);
    if (resourceType === 'Document') blockedHosts.unshift(new URL(url).hostname);
    if (resourceType === 'Script') blockedHosts.push(new URL(url).hostname);
    // The tab may have been closed meanwhile.
    await devtools.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' }).catch(() => {});
  });
  await devtools.send('Fetch.enable');
  return blockedHosts;
}
