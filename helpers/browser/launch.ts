import {
  type Browser,
  chromium,
  firefox,
  type LaunchOptions,
  type PlaywrightWorkerOptions,
  webkit,
} from '@playwright/test';
import { InputError, messageOf } from '../basics/errors';
import { blockProduction } from './chromium/block-production';
import { ENGINE_NAMES, type Engine } from './engine';

const BROWSER_TYPES = { chromium, firefox, webkit };

/** Returns whether the user has named a browser, so that the Chromium which we would find is not wanted. */
export const isNamed = (engine: Engine, { channel, executablePath }: LaunchOptions): boolean =>
  engine !== 'chromium' || Boolean(channel || executablePath);

/** Starts a browser, or connects to a browser server. If that fails, the error names the browser and the fix. */
export async function launch(
  engine: Engine,
  options: LaunchOptions,
  server?: PlaywrightWorkerOptions['connectOptions'],
): Promise<Browser> {
  const type = BROWSER_TYPES[engine];
  // A server reads the launch options from this header, and may ignore any of them.
  const headers = { 'x-playwright-launch-options': asciiJson(options), ...server?.headers };
  const starting = server ? type.connect(server.wsEndpoint, { ...server, headers }) : type.launch(options);
  const browser = await starting.catch((error: unknown) => {
    throw new InputError(server ? connectProblem(error) : launchProblem(error, engine, options));
  });
  if (engine === 'chromium') await blockProduction(browser);
  return browser;
}

/** A header can hold only ASCII. The environment is left out, as it belongs to this machine. */
const asciiJson = ({ env: _, ...options }: LaunchOptions): string =>
  JSON.stringify(options).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Shortens Playwright's error to its first words, without the call, the box around its advice, and the log. */
function reasonOf(error: unknown): string {
  const lines = messageOf(error)
    .replace(/^browserType\.\w+:/, '')
    .split('\n')
    .map((line) => line.replace(/[╔═╗║╚╝]/g, '').trim());
  return lines.find(Boolean)?.replace(/\.$/, '') ?? '';
}

const connectProblem = (error: unknown): string =>
  `The browser server cannot be used: ${reasonOf(error)}. Check connectOptions in the config.`;

function launchProblem(error: unknown, engine: Engine, { channel, executablePath }: LaunchOptions): string {
  const failure = `cannot be started: ${reasonOf(error)}.`;
  if (executablePath)
    return `The browser ${executablePath} ${failure} Check launchOptions in the config, and CHECKOUT_BROWSER.`;
  const [name, option] = channel ? [`The channel ${channel}`, 'channel'] : [ENGINE_NAMES[engine], 'browserName'];
  const fallback = channel || engine !== 'chromium' ? `Remove ${option} from the config` : 'Set CHECKOUT_BROWSER';
  return `${name} ${failure} ${fallback}, or install it: npx playwright install --with-deps ${channel ?? engine}`;
}
