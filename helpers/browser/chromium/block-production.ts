import type { Browser } from '@playwright/test';
import { hostOf, PRODUCTION_HOST } from '../../settings/hosts';
import { letThrough } from './devtools';

/**
 * Fails each request of a browser to production, redirects included. This holds where the resolver's ban does not:
 * with a PAC file or the system's proxy, with client certificates, and in a browser that runs elsewhere.
 */
export async function blockProduction(browser: Browser): Promise<void> {
  const devtools = await browser.newBrowserCDPSession();
  devtools.on('Fetch.requestPaused', async ({ requestId, request: { url } }) => {
    // The patterns also match a URL that only has the host in its query.
    if (!URL.canParse(url) || hostOf(new URL(url)) !== PRODUCTION_HOST) return letThrough(devtools, [requestId]);
    // If this fails the tab has been closed, and the request with it.
    await devtools.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' }).catch(() => {});
  });
  const patterns = ['/', '@'].map((before) => ({ urlPattern: `*${before}${PRODUCTION_HOST}*` }));
  await devtools.send('Fetch.enable', { patterns });
}
