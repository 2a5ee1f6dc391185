import type { Frame } from '@playwright/test';
import { devtoolsOf, letThrough, stopIntercepting } from './devtools';

/**
 * The provider sends a payment that was started by API to the order's return URLs, and knows nothing of the menu.
 * This lets its answer to the bank's return lead elsewhere. `destination` gets the provider's choice, and returns
 * another address or undefined. Returns the function that ends it.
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
  await devtools.send('Fetch.enable', {
    patterns: [{ urlPattern: '*/returnFromAuthorization*', resourceType: 'Document', requestStage: 'Response' }],
  });
  return () => {
    isActive = false;
    return stopIntercepting(devtools);
  };
}
