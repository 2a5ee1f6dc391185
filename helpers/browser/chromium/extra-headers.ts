import type { CDPSession } from '@playwright/test';
import { letThrough } from './devtools';

type Header = { name: string; value: string };

/** A browser sends these to any site by itself. */
const ORDINARY = ['accept', 'accept-language', 'content-type', 'user-agent'];
const ASKED = 'access-control-request-headers';
const ALLOWED = 'access-control-allow-headers';

/**
 * Makes the user's extra HTTP headers harmless to other sites. Playwright adds them to every request, so the provider
 * would get a staging shop's secrets, and would refuse the page's 3DS v2 call in its CORS preflight. This removes them
 * from requests to the provider and the banks, and from all preflights. It adds them to the request for a service
 * worker's script, which Playwright misses. `devtools` is a session of the whole browser.
 */
export async function confineHeaders(
  devtools: CDPSession,
  given: Record<string, string>,
  isProvider: (url: string) => boolean,
): Promise<void> {
  const extra = listOf(given).filter(({ name }) => !ORDINARY.includes(name.toLowerCase()));
  const names = extra.map(({ name }) => name.toLowerCase());
  if (names.length === 0) return;
  devtools.on('Fetch.requestPaused', ({ requestId, request, responseStatusCode, responseHeaders = [], ...event }) => {
    const headers = listOf(request.headers);
    const handle = (): Promise<unknown> => {
      if (responseStatusCode) return allowInResponse(devtools, requestId, responseStatusCode, responseHeaders, names);
      if (event.responseErrorReason) return letThrough(devtools, [requestId]);
      if (listIn(headers, ASKED).some((name) => names.includes(name)))
        return preflightWithout(devtools, requestId, headers, names);
      const isProviders = isProvider(request.url);
      if (!isProviders && listIn(headers, 'service-worker').length === 0) return letThrough(devtools, [requestId]);
      const changed = [...without(headers, names), ...(isProviders ? [] : extra)];
      return devtools.send('Fetch.continueRequest', { requestId, headers: changed });
    };
    // The page may have canceled the request, or been closed.
    handle().catch(() => {});
  });
  await devtools.send('Fetch.enable');
}

const listOf = (headers: Record<string, string>): Header[] =>
  Object.entries(headers).map(([name, value]) => ({ name, value }));

const without = (headers: Header[], names: string[]): Header[] =>
  headers.filter(({ name }) => !names.includes(name.toLowerCase()));

const listIn = (headers: Header[], wanted: string): string[] =>
  headers.filter(({ name }) => name.toLowerCase() === wanted).flatMap(({ value }) => value.split(/\s*,\s*/));

/** Sends the preflight that a shopper's browser would send, or answers it here if that browser would send none. */
function preflightWithout(devtools: CDPSession, requestId: string, all: Header[], names: string[]): Promise<unknown> {
  const others = listIn(all, ASKED).filter((name) => !names.includes(name));
  const [method = ''] = listIn(all, 'access-control-request-method');
  if (others.length > 0 || !['GET', 'HEAD', 'POST'].includes(method)) {
    const asked = others.length > 0 ? [{ name: ASKED, value: others.join(',') }] : [];
    const headers = [...without(all, [ASKED]), ...asked];
    return devtools.send('Fetch.continueRequest', { requestId, headers, interceptResponse: true });
  }
  const responseHeaders = [
    { name: 'access-control-allow-origin', value: listIn(all, 'origin').join() },
    { name: 'access-control-allow-credentials', value: 'true' },
    { name: ALLOWED, value: names.join(',') },
  ];
  return devtools.send('Fetch.fulfillRequest', { requestId, responseCode: 204, responseHeaders, body: '' });
}

function allowInResponse(
  devtools: CDPSession,
  requestId: string,
  responseCode: number,
  headers: Header[],
  names: string[],
): Promise<unknown> {
  const allowed = { name: ALLOWED, value: [...listIn(headers, ALLOWED), ...names].join(',') };
  const responseHeaders = [...without(headers, [ALLOWED]), allowed];
  return devtools.send('Fetch.fulfillRequest', { requestId, responseCode, responseHeaders, body: '' });
}
