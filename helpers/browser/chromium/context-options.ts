import type { Browser, BrowserContextOptions } from '@playwright/test';
import { confineHeaders } from './extra-headers';

/**
 * Does for a staging shop what Playwright's own handling of its options leaves out. This acts on the whole browser,
 * until the function that it returns is called.
 */
export async function completeOptions(
  browser: Browser,
  { extraHTTPHeaders, ignoreHTTPSErrors }: BrowserContextOptions,
  isProvider: (url: string) => boolean,
): Promise<() => Promise<void>> {
  if (!extraHTTPHeaders && !ignoreHTTPSErrors) return async () => {};
  const devtools = await browser.newBrowserCDPSession();
  // Chromium would refuse to register a service worker, and the shop would be tested without it.
  if (ignoreHTTPSErrors) await devtools.send('Security.setIgnoreCertificateErrors', { ignore: true });
  await confineHeaders(devtools, extraHTTPHeaders ?? {}, isProvider);
  return () => devtools.detach();
}
