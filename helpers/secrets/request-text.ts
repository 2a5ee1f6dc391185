import { HIDDEN } from './hidden';

// The credentials of a user's own HTTP calls are in no settings file, so they are recognised by their place in a text.

/** A request or response line of Playwright's call log, and the header lines that are indented under it. */
const CALL_LOG = /^([ \t]{0,40})((?:- |\d+ × )?(?:→ [A-Z]+ \S+|← \d{3}.*))(?:\n\1 {2,}(?:- )?[^\s:]+: .*)+/gm;

const REPLACEMENTS: [RegExp, string][] = [
  [CALL_LOG, '$1$2'],
  // The same lines as `console.log` prints them, each as a string in the error's `log`.
  [/((?:['"]|\\x1B\[2m) {4}- [\w-]+: )[^'"\n]+/gi, `$1${HIDDEN}`],
  [/(authorization['"]?(?::| =>) ?['"]?(?:Basic|Bearer|Digest|OAuth|Token) )[^\s'"]+/gi, `$1${HIDDEN}`],
  [/\b(Bearer )(?=[a-z]*[^a-z\s.,])[\w.~+/=-]{8,}/g, `$1${HIDDEN}`],
  [/(\b(?:set-)?cookie['"]?(?::| =>) ?['"]?[\w.-]+=)[^'"\n]+/gi, `$1${HIDDEN}`],
  [/(\b(?:x-[\w-]{0,40}(?:key|token|secret|nonce)|api-key)['"]?(?::| =>) ?['"]?)[\w.~+/=-]{6,}/gi, `$1${HIDDEN}`],
  [/(Headers\.\w+: ")[\s\S]{1,8000}?(" is an invalid header value)/g, `$1${HIDDEN}$2`],
  // Our own messages give user:password as an example.
  [/(:\/\/(?!user:password@)[^\s/:@'"]{0,200}:)[^\s/?#'"]{1,500}@/g, `$1${HIDDEN}@`],
  [
    /([?&](?:\w{0,20}(?:secret|password|api_?key)|(?:access|admin|auth)_token|consumer_key)=)[\w%.~+/=-]+/gi,
    `$1${HIDDEN}`,
  ],
];

/** Removes header values, and logins in URLs, from a text such as the error of a failed request. */
export const withoutRequestSecrets = (text: string): string =>
  REPLACEMENTS.reduce((clean, [pattern, replacement]) => clean.replace(pattern, replacement), text);
