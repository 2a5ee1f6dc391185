import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { FullProject } from '@playwright/test/reporter';
import { ENGINE_NAMES, engineFor } from '../browser/engine';

type Use = FullProject['use'];

/** Names a project's browser by its engine, channel and device, as in "Chromium (msedge) as Pixel 7". */
export function browserNameOf(use: Use, chosenProgram?: string): string {
  const engine = engineFor(use);
  const channel = engine === 'chromium' && channelOf(use, chosenProgram);
  const device = deviceOf(use, engine);
  const parts = [ENGINE_NAMES[engine], channel && `(${channel})`, device && `as ${device}`];
  return parts.filter(Boolean).join(' ');
}

/** Returns the channel, or else the program's name. Chromium's own go unnamed, as they differ between machines. */
function channelOf({ channel, launchOptions }: Use, chosenProgram = ''): string | undefined {
  const named = channel ?? launchOptions?.channel;
  if (named) return named === 'chromium' ? undefined : named;
  const { name } = path.parse(launchOptions?.executablePath ?? chosenProgram);
  return /chrom|headless/i.test(name) ? undefined : name;
}

/** Finds the device that the options were spread from. An engine's own desktop profile counts as none. */
function deviceOf({ userAgent, viewport, deviceScaleFactor, isMobile }: Use, engine: string): string | undefined {
  // Playwright is loaded only here, as commands that only read records import this file too.
  const { devices }: typeof import('@playwright/test') = require('@playwright/test');
  const alike = Object.entries(devices).filter(([, device]) => device.userAgent === userAgent);
  const exact = alike.find(
    ([, device]) => isDeepStrictEqual(device.viewport, viewport) && device.deviceScaleFactor === deviceScaleFactor,
  );
  const [name, device] = exact ?? alike[0] ?? [];
  if (!device) return isMobile ? 'a mobile device' : undefined;
  return device.hasTouch || device.defaultBrowserType !== engine ? name : undefined;
}
