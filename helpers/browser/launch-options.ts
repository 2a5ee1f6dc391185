import type { LaunchOptions } from '@playwright/test';
import { PRODUCTION_HOST } from '../settings/hosts';
import { type ProxySettings, proxyLogin } from '../settings/proxy';
import { PLAYWRIGHT_CHROMIUM } from './find-browser';

const PRODUCTION_HOSTS = [PRODUCTION_HOST, `${PRODUCTION_HOST}.`];

/** Adds our browser, the proxy and the ban on production to the user's own options. */
export function launchOptionsFor(browser: string, proxy: ProxySettings, given: LaunchOptions = {}): LaunchOptions {
  // Request interception misses redirects, so production is made unresolvable instead.
  const ban = `--host-resolver-rules=${PRODUCTION_HOSTS.map((name) => `MAP ${name} ~NOTFOUND`).join(', ')}`;
  return {
    executablePath: browser === PLAYWRIGHT_CHROMIUM || given.channel ? undefined : browser,
    proxy: browserProxy(proxy),
    ...given,
    args: [ban, ...(given.args ?? [])],
  };
}

function browserProxy({ https, bypass }: ProxySettings): LaunchOptions['proxy'] {
  if (!https) return undefined;
  const { username, password } = proxyLogin(https);
  // NO_PROXY's names cover their subdomains. Chromium's do not.
  const direct = bypass
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((name) => (/^[a-z]/i.test(name) ? [name, `.${name}`] : name));
  return {
    server: new URL(https).origin,
    // Production bypasses the proxy, which would otherwise resolve it.
    bypass: ['localhost', '.localhost', '127.0.0.1', '127.0.0.0/8', '[::1]', ...PRODUCTION_HOSTS, ...direct].join(','),
    ...(username ? { username, password } : {}),
  };
}
