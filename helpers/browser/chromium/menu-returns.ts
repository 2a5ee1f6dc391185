import type { Frame } from '@playwright/test';
import { askTab } from '../tab-deadline';
import { devtoolsOf, letThrough, stopIntercepting } from './devtools';

/**
 * Changes where the provider redirects to after the bank. A payment that was started by API goes to the order's return
 * URLs, and never back to the menu. `destination` gets the provider's target, and returns another URL or undefined.
 * Returns a function that stops this.
 */
export async function redirectReturns(
  frame: Frame,
  destination: (chosen: string | undefined) => Promise<string | undefined>,
): Promise<() => Promise<void>> {
  const devtools = await devtoolsOf(frame);
  let isActive = true;
  devtools.on('Fetch.requestPaused', async ({ requestId, request, responseStatusCode = 500, responseHeaders = [] }) => {
    const location = responseHeaders.find(({ name }) => name.toLowerCase() === 'location')?.value;
    const chosen = location && URL.canParse(location, request.url) ? new URL(location, request.url).href : undefined;
    const value = isActive && responseStatusCode < 400 ? await destination(chosen) : undefined;
    if (!value) return letThrough(devtools, [requestId]);
    // Without a body, Chromium keeps following the original redirect.
    const redirect = { responseCode: 303, responseHeaders: [{ name: 'Location', value }], body: '' };
    // The tab may have been closed meanwhile.
    await devtools.send('Fetch.fulfillRequest', { requestId, ...redirect }).catch(() => {});
  });
  const pattern = {
    urlPattern: '*/returnFromAuthorization*',
    resourceType: 'Document',
    requestStage: 'Response',
  } as const;
  await askTab(frame, devtools.send('Fetch.enable', { patterns: [pattern] }));
  return () => {
    isActive = false;
    return stopIntercepting(devtools);
  };
}
