import { stripVTControlCharacters } from 'node:util';
import type { ConsoleMessage, Request } from '@playwright/test';
import { messageOf } from '../basics/errors';

// Playwright and Chromium report these failures only as text. No other module reads that text.

/** One error can have several codes: a navigation is aborted when its frame is removed, for example. */
const CODES = {
  'target-closed': /has been closed|was detached/,
  'navigation-interrupted': /context was destroyed|interrupted by another navigation|Not attached to an active page/,
  aborted: /net::ERR_ABORTED/,
  'error-status': /net::ERR_HTTP_RESPONSE_CODE_FAILURE/,
  'form-resubmission': /ERR_CACHE_MISS/,
  'framing-refused': /ERR_BLOCKED_BY_RESPONSE/,
  'api-request': /^(\w*Error: )?apiRequestContext\./,
  'malformed-escape': /apiRequestContext\.\w+: URI malformed/,
};
const BLOCKED_BY_CSP =
  /^(Framing|Sending form|Connecting|Refused to (frame|send form|connect)).*Content Security Policy/;

const PROXY = 'HTTPS_PROXY, or the proxy in the config';
export const PROXY_LOGIN_REFUSED = `the proxy wants a login, or refuses the one that it got (407). Check the user name and password in ${PROXY}.`;
export const LOGIN_REFUSED =
  'it wants a login, or refuses the one that it got (401). Check use: { httpCredentials } in the config.';
const TRUST = 'set use: { ignoreHTTPSErrors: true } in the config';

/** Failures that the user's options or proxy cause, in the words of Chromium, Firefox and WebKit. */
const SET_UP_CAUSES: [RegExp, string][] = [
  [/ERR_PROXY_AUTH_|NS_ERROR_PROXY_AUTHENTICATION_FAILED|Proxy Authentication Required/i, PROXY_LOGIN_REFUSED],
  [/ERR_PROXY_CERTIFICATE_INVALID/, "the proxy's own certificate is not trusted. Add its authority to the system's."],
  [
    /ERR_(PROXY|SOCKS)_CONNECTION_FAILED|ERR_NO_SUPPORTED_PROXIES|NS_ERROR_(PROXY_CONNECTION_REFUSED|UNKNOWN_PROXY_HOST)|connect to proxy/i,
    `the proxy cannot be reached. Check ${PROXY}.`,
  ],
  [
    /ERR_TUNNEL_CONNECTION_FAILED|NS_ERROR_PROXY_FORBIDDEN/,
    `the proxy did not open a connection to it. Check the login in ${PROXY}, and that the proxy allows this host.`,
  ],
  [
    /ERR_CERT_DATE_INVALID|SEC_ERROR_EXPIRED_CERTIFICATE/,
    `its certificate has expired, or is not valid yet. Check this machine's clock. Renew the certificate, or ${TRUST}.`,
  ],
  [
    /ERR_CERT_COMMON_NAME_INVALID|SSL_ERROR_BAD_CERT_DOMAIN/,
    `its certificate is for another name. Correct the address or the certificate, or ${TRUST}.`,
  ],
  [
    /ERR_CERT_|SEC_ERROR_|MOZILLA_PKIX_ERROR_|SSL_ERROR_UNKNOWN|Unacceptable TLS certificate|certificate for this server is invalid|SSL peer certificate/,
    `its certificate is not trusted. If it is self-signed, or a proxy inspects the traffic, add the authority to the system's, or ${TRUST}.`,
  ],
  [
    /ERR_(SSL_CLIENT_AUTH_CERT_NEEDED|BAD_SSL_CLIENT_AUTH_CERT)/,
    'it wants a client certificate. Give one in use: { clientCertificates } in the config.',
  ],
  [/ERR_(INVALID|MISSING)_AUTH_CREDENTIALS|ERR_UNSUPPORTED_AUTH_SCHEME/, LOGIN_REFUSED],
];

type BrowserErrorCode = keyof typeof CODES;

export const isBrowserError = (error: unknown, ...codes: BrowserErrorCode[]): boolean =>
  codes.some((code) => CODES[code].test(messageOf(error)));

export const failedWith = (request: Request, code: BrowserErrorCode): boolean =>
  isBrowserError(request.failure()?.errorText, code);

/** Returns the cause and the fix, if a certificate, a proxy or an HTTP login kept the browser from a page. */
export function setUpCauseOf(error: unknown, host = 'the page'): string | undefined {
  // Further lines may quote the page.
  const [headline = ''] = messageOf(error).split('\n');
  const cause = SET_UP_CAUSES.find(([pattern]) => pattern.test(headline))?.[1];
  return cause && `The browser cannot open ${host}: ${cause} (${withoutUrl(headline)})`;
}

/** Returns the URL that a Content Security Policy has blocked, if that is what a console message reports. */
export function urlBlockedByCsp(text: string): string | undefined {
  if (!BLOCKED_BY_CSP.test(text) || /report[- ]only/i.test(text)) return undefined;
  return /https?:\/\/[^\s']+/.exec(text)?.[0];
}

/** Adds the URL to a console message about a failed resource, which Chromium leaves out. */
export const consoleText = (message: ConsoleMessage): string =>
  message.text().startsWith('Failed to load resource') ? `${message.text()} ${message.location().url}` : message.text();

/** Cuts a navigation's error off before the URL and the call log. */
export const withoutUrl = (error: unknown): string => messageOf(error).split(' at ')[0] ?? '';

/** Shortens a Playwright error's call log to what it waited for and the last obstacle. */
export function withoutCallLog(message: string): string {
  const [headline = '', log] = stripVTControlCharacters(message).split(/\nCall log:\n/);
  if (log === undefined) return message;
  const lines = log.split('\n').map((line) => line.replace(/^\s*(- |\d+ × )/, ''));
  const wanted = lines.find((line) => /^(waiting for|navigating to)/.test(line));
  const obstacle = lines.findLast((line) => /intercepts pointer events$|^element is (not|outside)/.test(line));
  const cover = obstacle && /^(?:.* from )?(<.*?>).* intercepts pointer events$/.exec(obstacle)?.[1];
  const why = cover ? `It is covered by ${cover}. Close that in startCheckout, as a shopper would.` : obstacle;
  return [headline.trim(), wanted && `It was ${wanted}`, why].filter(Boolean).join('\n');
}
