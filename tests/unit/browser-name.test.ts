import { devices } from '@playwright/test';
import { browserNameOf } from '../../helpers/reporting/browser-name';
import { expect, test } from '../support/fixtures';

const inChromium = (device) => ({ ...devices[device], browserName: 'chromium' });

for (const [what, use, program, name] of [
  ['no options', {}, undefined, 'Chromium'],
  ["Playwright's desktop profile", devices['Desktop Chrome'], undefined, 'Chromium'],
  ['a path to Chromium', {}, '/opt/chrome-headless-shell', 'Chromium'],
  ['a path to another program', {}, '/opt/brave', 'Chromium (brave)'],
  ['a channel', { channel: 'msedge' }, undefined, 'Chromium (msedge)'],
  ['another engine', { browserName: 'firefox' }, '/opt/brave', 'Firefox'],
  ['a phone', devices['Pixel 7'], undefined, 'Chromium as Pixel 7'],
  ['a phone on its side', devices['Pixel 7 landscape'], undefined, 'Chromium as Pixel 7 landscape'],
  ["another engine's desktop profile", inChromium('Desktop Safari'), undefined, 'Chromium as Desktop Safari'],
  ["a device of the user's own", { isMobile: true }, undefined, 'Chromium as a mobile device'],
]) {
  test(`the browser of a project with ${what} is ${name}`, () => {
    expect(browserNameOf(use, program)).toBe(name);
  });
}
