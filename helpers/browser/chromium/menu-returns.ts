import type { Frame } from '@playwright/test';
import { devtoolsOf, stopIntercepting } from './interception';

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
  let isSteering = true;
  devtools.on('Fetch.requestPaused', async ({ requestId, request, responseStatusCode = 500, responseHeaders = [] }) => {
    const location = responseHeaders.find(({ name }) => name.toLowerCase() === 'location')?.value;
    const chosen = location && URL.canParse(location, request.url) ? new URL(location, request.url).href : undefined;
    const value = isSteering && responseStatusCode < 400 ? await destination(chosen) : undefined;
    const sent = value
      ? devtools.send('Fetch.fulfillRequest', {
          requestId,
          responseCode: 303,
          // Without a body, Chromium keeps following the original redirect.
          body: '',
          responseHeaders: [{ name: 'Location', value }],
        })
      : devtools.send('Fetch.continueRequest', { requestId });
    // The tab may have been closed meanwhile.
    await sent.catch(() => {});
  });
  await devtools.send('Fetch.enable', {
    patterns: [{ urlPattern: '*/returnFromAuthorization*', resourceType: 'Document', requestStage: 'Response' }],
  });
  return () => {
    isSteering = false;
    return stopIntercepting(devtools);
  };
}
