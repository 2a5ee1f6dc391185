import { refuse } from '../files/fields';
import { advice, fold, quoted } from '../files/suggest';

type Devices = typeof import('@playwright/test').devices;

// Loading Playwright takes a while, and most files name no device.
const devices = (): Devices => require('@playwright/test').devices;

/** Playwright's name for a device, which mostly leaves the maker out. */
export function deviceNameOf(given: string): string {
  const names = Object.keys(devices());
  const model = given.replace(/^\S+\s+(?=\p{L})/u, '');
  const plain = (name: string): string => fold(name).replace(/[()]/g, '').replace('+', 'plus');
  for (const wanted of [given, model, `Desktop ${given}`]) {
    const name = names.find((known) => plain(known) === plain(wanted));
    if (name) return name;
  }
  return refuse(`unknown device ${quoted(given)}. ${advice(model, names)} Or give its screen and userAgent.`);
}

/** What a result has to say of a browser that is only imitated. */
export function emulationNote({ device, userAgent }: { device?: string; userAgent?: string }): string | undefined {
  const browser = userAgent ? browserOfAgent(userAgent) : browserOfDevice(device);
  if (!browser) return undefined;
  return `It ran in Chromium, not ${browser}. Only the screen, touch and user agent are imitated, and not ${browser}'s cookie rules or rendering.`;
}

function browserOfDevice(device = ''): string | undefined {
  const { defaultBrowserType, userAgent = '' } = devices()[device] ?? {};
  if (defaultBrowserType === 'firefox') return 'Firefox';
  return defaultBrowserType === 'webkit' && /Mac OS X/.test(userAgent) ? 'Safari' : undefined;
}

/** Every browser on an iPhone or iPad is Safari inside. */
function browserOfAgent(userAgent: string): string | undefined {
  if (/\bFirefox\//.test(userAgent)) return 'Firefox';
  return /iPhone|iPad|Macintosh/.test(userAgent) && !/\bChrome\//.test(userAgent) ? 'Safari' : undefined;
}
