import type { BrowserContext, Cookie } from '@playwright/test';
import { isTargetClosed, untilResponsive } from './shop-page';

/** Chromium sends a cookie without SameSite along with a cross-site POST for this long. */
const GRACE_MS = 120_000;
/** Playwright's clock takes at most a 32-bit number of milliseconds at a time. */
const LONGEST_JUMP_MS = 2 ** 31 - 1;

/** Moves the clock of a browser's pages, fires their timers that fall due, and makes its cookies older. */
export async function passTimeIn(browser: BrowserContext, ms: number, totalMs: number): Promise<void> {
  for (const cookie of await browser.cookies()) {
    const { name, domain, path } = cookie;
    const expires = cookie.expires < 0 ? -1 : cookie.expires - ms / 1000;
    if (cookie.expires >= 0 && expires <= Date.now() / 1000) await browser.clearCookies({ name, domain, path });
    else if (cookie.expires >= 0 || totalMs >= GRACE_MS) await browser.addCookies([{ ...cookie, expires }]);
  }
  // The clock waits for every tab, with no timeout. A tab that has closed itself has no timers left.
  for (const tab of browser.pages())
    await untilResponsive(tab).catch((error: unknown) => isTargetClosed(error) || Promise.reject(error));
  for (let left = ms; left > 0; left -= LONGEST_JUMP_MS)
    await browser.clock.fastForward(Math.min(left, LONGEST_JUMP_MS));
}

/**
 * Applies a SameSite policy to a host's cookies, and returns their number. Playwright reports a cookie without SameSite
 * as Lax, so storing it again ends its grace period. Like a browser, `lax` leaves an explicit SameSite alone.
 */
export async function restrictCookies(
  browser: BrowserContext,
  hostname: string,
  policy: 'lax' | 'strict',
): Promise<number> {
  const isOfHost = ({ domain }: Cookie): boolean => `.${hostname}`.endsWith(domain.replace(/^\.?/, '.'));
  const cookies = (await browser.cookies()).filter(isOfHost);
  const restricted = (cookie: Cookie): Cookie => (policy === 'strict' ? { ...cookie, sameSite: 'Strict' } : cookie);
  await browser.addCookies(cookies.map(restricted));
  return cookies.length;
}
