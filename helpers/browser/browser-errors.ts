import { stripVTControlCharacters } from 'node:util';
import type { ConsoleMessage, Request } from '@playwright/test';
import { messageOf } from '../basics/errors';

// Playwright and Chromium report these failures only as text. No other module reads that text.

/** One error can have several codes: a navigation is aborted when its frame is removed, for example. */
const CODES = {
  'target-closed': /has been closed|was detached/,
  'navigation-interrupted': /context was destroyed|interrupted by another navigation|Not attached to an active page/,
  aborted: /net::ERR_ABORTED/,
  'form-resubmission': /ERR_CACHE_MISS/,
  'framing-refused': /ERR_BLOCKED_BY_RESPONSE/,
};
const BLOCKED_BY_CSP =
  /^(Framing|Sending form|Connecting|Refused to (frame|send form|connect)).*Content Security Policy/;

/** Failures that the user's Playwright options or proxy cause, in the words of Chromium, Firefox and WebKit. */
const SET_UP_CAUSES: [RegExp, string][] = [
  [
    /ERR_(BAD_)?SSL_CLIENT_AUTH_\w+/,
    'The server wants a client certificate, and got none that it accepts. Correct use.clientCertificates in the config.',
  ],
  [
    /ERR_CERT_\w+|SEC_ERROR_\w+|SSL_ERROR_(BAD_CERT\w*|UNKNOWN)|MOZILLA_PKIX_ERROR_\w+|Unacceptable TLS certificate|certificate for this server is invalid/,
    "The browser does not trust the server's certificate. For a staging shop, set use.ignoreHTTPSErrors in the config.",
  ],
  [
    /ERR_(\w*PROXY|TUNNEL|SOCKS)_\w+|ERR_NO_SUPPORTED_PROXIES|NS_ERROR_(UNKNOWN_)?PROXY_\w+/,
    "The proxy cannot be reached, or did not let the browser through. Check its address and login, in HTTPS_PROXY or the config's use.proxy.",
  ],
  [
    /ERR_(INVALID|MISSING)_AUTH_CREDENTIALS|ERR_UNSUPPORTED_AUTH_SCHEME/,
    "The server or a proxy wants a login, and got none that it accepts. Correct use.httpCredentials in the config, or the proxy's login.",
  ],
];

type BrowserErrorCode = keyof typeof CODES;

export const isBrowserError = (error: unknown, ...codes: BrowserErrorCode[]): boolean =>
  codes.some((code) => CODES[code].test(messageOf(error)));

export const failedWith = (request: Request, code: BrowserErrorCode): boolean =>
  isBrowserError(request.failure()?.errorText, code);

/** Returns the cause and the fix, if a certificate, a proxy or an HTTP login kept the browser from a page. */
export function setUpCauseOf(error: unknown): string | undefined {
  // Further lines may quote the page.
  const [headline = ''] = messageOf(error).split('\n');
  for (const [pattern, cause] of SET_UP_CAUSES) {
    const code = pattern.exec(headline)?.[0];
    if (code) return `${cause} The browser says: ${code}.`;
  }
  return undefined;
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
