import type { BrowserContext, BrowserContextOptions } from '@playwright/test';
import { browserDevtoolsFor } from './devtools';
import { confineHeaders } from './extra-headers';

/** Does for a staging shop what Playwright leaves out of its options. This acts on the contexts beside this one too. */
export async function completeOptions(
  context: BrowserContext,
  { extraHTTPHeaders, ignoreHTTPSErrors }: BrowserContextOptions,
  isProvider: (url: string) => boolean,
): Promise<void> {
  if (!extraHTTPHeaders && !ignoreHTTPSErrors) return;
  const devtools = await browserDevtoolsFor(context);
  // Chromium would refuse to register a service worker, and the shop would be tested without it.
  if (ignoreHTTPSErrors) await devtools.send('Security.setIgnoreCertificateErrors', { ignore: true });
  await confineHeaders(devtools, extraHTTPHeaders ?? {}, isProvider);
}
