export const DEFAULT_BASE_URL = 'https://secure.sandbox.pay.cm.com';
export const PRODUCTION_HOST = 'secure.docdatapayments.com';
/** A resolver or a proxy takes the name with a final dot for another. */
export const PRODUCTION_NAMES = [PRODUCTION_HOST, `${PRODUCTION_HOST}.`];

export const SANDBOX_HOSTS = [
  'secure.sandbox.pay.cm.com',
  'testsecure.docdatapayments.com',
  'test.docdatapayments.com',
  'acceptsecure.docdatapayments.com',
];

/** Returns the host name without a final dot. `URL` has already lower-cased it and normalised numeric addresses. */
export const hostOf = (url: URL): string => url.hostname.replace(/\.+$/, '');

export const isLoopback = (url: URL): boolean => /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostOf(url));

interface HostProblem {
  reason: string;
  /** Set if the sandbox file does not list the host. The reason then ends in a line to copy into that file. */
  isUnlisted?: boolean;
}

/** Says why a URL may not be used, if so. Hosts must match exactly, as two sandbox hosts end in the production host. */
export function hostProblem(address: string, extraHosts: readonly string[]): HostProblem | undefined {
  if (!URL.canParse(address)) return { reason: 'is not a URL' };
  const url = new URL(address);
  const host = hostOf(url);
  if (host === PRODUCTION_HOST) return { reason: `is on ${PRODUCTION_HOST}, which is production and always refused` };
  if (url.protocol !== 'https:' && url.protocol !== 'http:') return { reason: 'is not an http or https URL' };
  if (url.username || url.password) return { reason: 'has a user name or password in it' };
  if (isLoopback(url)) return undefined;
  if (!SANDBOX_HOSTS.includes(host) && !extraHosts.includes(host)) {
    const fix = `If it is one, add this to the sandbox file:\nhosts: [${host}]`;
    return { reason: `is on ${host}, which is not a known sandbox host. ${fix}`, isUnlisted: true };
  }
  if (url.protocol === 'https:') return undefined;
  return { reason: `uses plain http for ${host}. Only a loopback address may use http` };
}

export const hostRefusal = (address: string, extraHosts: readonly string[]): string | undefined =>
  hostProblem(address, extraHosts)?.reason;

/** Says why a link from the provider at `baseUrl` may not be followed. Only a local provider may link to `localhost`. */
export function linkRefusal(address: string, extraHosts: readonly string[], baseUrl: string): string | undefined {
  const refusal = hostRefusal(address, extraHosts);
  if (refusal) return refusal;
  const url = new URL(address);
  if (!isLoopback(url) || isLoopback(new URL(baseUrl)) || extraHosts.includes(hostOf(url))) return undefined;
  return (
    `is on ${url.host}, which is this machine and not the provider. Ask the provider for a public link. ` +
    'If it is the FALLBACK link and pushes are answered without it, set account.push to automatic in the sandbox file. ' +
    `If you forward that port to the provider, list ${hostOf(url)} under hosts there`
  );
}
