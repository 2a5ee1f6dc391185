import { existsSync } from 'node:fs';
import type { PlaywrightWorkerOptions } from '@playwright/test';

export type Engine = PlaywrightWorkerOptions['browserName'];

export const ENGINE_NAMES: Record<Engine, string> = { chromium: 'Chromium', firefox: 'Firefox', webkit: 'WebKit' };

/** The options of a project's `use` that decide its engine. */
export type EngineOptions = Partial<
  Pick<PlaywrightWorkerOptions, 'browserName' | 'defaultBrowserType' | 'connectOptions'>
>;

/** Returns the engine that flows run in. A device only suggests one, so Chromium replaces that if it is missing. */
export function engineFor(use: EngineOptions): Engine {
  const { browserName, defaultBrowserType = 'chromium' } = use;
  if (browserName) return browserName;
  return defaultBrowserType === 'chromium' || isRemote(use) || isInstalled(defaultBrowserType)
    ? defaultBrowserType
    : 'chromium';
}

/** Returns whether Playwright connects to a browser server, and starts no browser here. */
export const isRemote = ({ connectOptions }: EngineOptions): boolean =>
  Boolean(connectOptions ?? process.env.PW_TEST_CONNECT_WS_ENDPOINT);

// Playwright is loaded only here, as that takes a while and commands that only read records import this file.
const isInstalled = (engine: Engine): boolean => existsSync(require('@playwright/test')[engine].executablePath());
