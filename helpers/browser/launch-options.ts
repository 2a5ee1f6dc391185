import type { LaunchOptions } from '@playwright/test';
import { PRODUCTION_NAMES } from '../settings/hosts';
import type { ProxySettings } from '../settings/proxy';
import { completeProxy, proxyFromVariables } from './browser-proxy';
import { choosesProxy, chromiumFlags } from './chromium-flags';
import type { Engine } from './engine';
import { PLAYWRIGHT_CHROMIUM } from './find-browser';

/** Firefox resolves these names to this machine. */
const LOCAL_DOMAINS = 'network.dns.localDomains';

/**
 * Adds the Chromium that we found, the proxy and the ban on production to the user's own options. Doing that twice
 * changes nothing more. The ban is in the resolver, since Playwright's routes miss redirects.
 */
export function launchOptionsFor(
  browser: string | undefined,
  variables: ProxySettings,
  given: LaunchOptions = {},
  engine: Engine = 'chromium',
): LaunchOptions {
  const { args = [], firefoxUserPrefs } = given;
  const chosenProxy = given.proxy ?? (choosesProxy(args) ? undefined : proxyFromVariables(variables));
  const options = { ...given, proxy: chosenProxy && completeProxy(chosenProxy, engine) };
  if (engine === 'webkit') return options;
  if (engine === 'firefox') {
    const own = String(firefoxUserPrefs?.[LOCAL_DOMAINS] ?? '').match(/[^\s,]+/g) ?? [];
    const names = [...new Set([...PRODUCTION_NAMES, ...own])].join();
    return { ...options, firefoxUserPrefs: { ...firefoxUserPrefs, [LOCAL_DOMAINS]: names } };
  }
  const found = browser === PLAYWRIGHT_CHROMIUM || given.channel ? undefined : browser;
  return {
    ...options,
    executablePath: given.executablePath || found,
    args: chromiumFlags(args, options.proxy?.bypass),
  };
}
