import type { LaunchOptions } from '@playwright/test';
import { InputError } from '../basics/errors';
import { PRODUCTION_NAMES } from '../settings/hosts';
import { type ProxySettings, proxyLogin, proxyUrl } from '../settings/proxy';
import type { Engine } from './engine';

export type BrowserProxy = NonNullable<LaunchOptions['proxy']>;

const LOOPBACK = ['localhost', '.localhost', '127.0.0.1', '127.0.0.0/8', '[::1]'];
/** Chromium's rule for sending loopback through the proxy too. */
const PROXIES_LOOPBACK = '<-loopback>';

/** Translates the proxy variables for a browser. */
export function proxyFromVariables({ https, bypass }: ProxySettings): BrowserProxy | undefined {
  if (!https) return undefined;
  // NO_PROXY's names cover their subdomains. Chromium's do not.
  const direct = bypass
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((name) => (/^[a-z]/i.test(name) ? [name, `.${name}`] : name));
  return { server: https, bypass: direct.join(',') };
}

/** Moves a login out of a proxy's address, where Playwright would drop it, and adds the hosts that bypass the proxy. */
export function completeProxy(given: BrowserProxy, engine: Engine): BrowserProxy {
  const address = proxyUrl(String(given.server ?? ''));
  if (!address)
    throw new InputError("The server of the config's proxy is not an address. Write it as http://host:port.");
  const { protocol, host } = new URL(address);
  const login = proxyLogin(address);
  return {
    ...(login.username ? login : {}),
    ...given,
    server: `${protocol}//${host}`,
    bypass: bypassRules(given.bypass, engine).join(','),
  };
}

/** Adds loopback, where the stand-in runs, and production to a list of hosts that bypass a proxy. */
export function bypassRules(given: string | undefined, engine: Engine): string[] {
  const own = given?.split(/[\s,;]+/).filter(Boolean) ?? [];
  // A proxy would resolve production, which Chromium cannot. WebKit has no such ban, and Firefox matches these rules by
  // suffix, so two sandbox hosts would lose the proxy too.
  const production = engine === 'chromium' ? PRODUCTION_NAMES : [];
  return [...new Set([...(own.includes(PROXIES_LOOPBACK) ? [] : LOOPBACK), ...own, ...production])];
}

/** Returns the logins in a proxy of the config's, to keep them out of every output. */
export function loginsIn(proxy: BrowserProxy | undefined): Pick<BrowserProxy, 'username' | 'password'>[] {
  if (!proxy) return [];
  const address = proxyUrl(String(proxy.server ?? ''));
  return [proxy, ...(address ? [proxyLogin(address)] : [])];
}
