export const PRODUCTION_HOST = 'secure.docdatapayments.com';

const SANDBOX_HOSTS = [
  'secure.sandbox.pay.cm.com',
  'testsecure.docdatapayments.com',
  'test.docdatapayments.com',
  'acceptsecure.docdatapayments.com',
];

/** `URL` has already lower-cased the name and normalised numeric addresses. A final dot names the same host. */
export const hostOf = (url: URL): string => url.hostname.replace(/\.+$/, '');

export const isLoopback = (url: URL): boolean => /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostOf(url));

/** Why a URL may not be used, or undefined if it may. Hosts match whole: production is a suffix of two sandbox hosts. */
export function hostRefusal(address: string, extraHosts: readonly string[]): string | undefined {
  if (!URL.canParse(address)) return 'is not a URL';
  const url = new URL(address);
  const host = hostOf(url);
  if (host === PRODUCTION_HOST) return `is on ${PRODUCTION_HOST}, which is production and always refused`;
  if (url.protocol !== 'https:' && url.protocol !== 'http:') return 'is not an http or https URL';
  if (url.username || url.password) return 'has a user name or password in it';
  if (isLoopback(url)) return undefined;
  if (!SANDBOX_HOSTS.includes(host) && !extraHosts.includes(host)) {
    return `is on ${host}, which is not a known sandbox host. If it is one, add this to the sandbox file:\nhosts: [${host}]`;
  }
  return url.protocol === 'https:' ? undefined : `uses plain http for ${host}. Only loopback may do without https`;
}
