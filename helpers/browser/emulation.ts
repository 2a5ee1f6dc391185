import type { Page } from '@playwright/test';
import { slowDown } from './chromium/interception';

/** The traits of a shopper's device that a browser context has no option for. */
export interface Emulation {
  colorDepth?: number;
  network?: 'normal' | 'slow';
}

export async function emulate(page: Page, { colorDepth, network }: Emulation): Promise<void> {
  if (network === 'slow') await slowDown(page);
  if (colorDepth === undefined) return;
  await page.addInitScript((depth) => {
    for (const name of ['colorDepth', 'pixelDepth'])
      Object.defineProperty(Screen.prototype, name, { get: () => depth });
  }, colorDepth);
}
