import type { Frame, Locator, Page } from '@playwright/test';
import { OUTCOMES, type Outcome } from '../purchase/shop';
import type { Sandbox } from '../settings/sandbox-file';
import { isBrowserError } from './browser-errors';

/** A frame finds its elements as a page does, which is all that a shop's `outcome` asks of it. */
export const asPage = (view: Frame): Page => (view.parentFrame() ? (view as unknown as Page) : view.page());

export async function outcomeOn(locators: Record<Outcome, Locator>): Promise<Outcome | undefined> {
  const shown = await Promise.all(OUTCOMES.map((outcome) => isShown(locators[outcome])));
  return OUTCOMES.find((_, index) => shown[index]);
}

/** A push dialog is known by its link to iDEAL's page. */
export const pushLinksIn = (view: Frame, { pages }: Sandbox): Locator =>
  view.locator(`a[href*=${JSON.stringify(pages.ideal.url)}]`);

export function textOn(page: Page | Frame): Promise<string> {
  // biome-ignore lint/performance/useDomNodeTextContent: this is about what the shopper sees
  return page.evaluate(() => document.body?.innerText ?? '').catch(() => '');
}

/** Where a page is and how it starts, for a message. */
export async function pageSummary(page: Page | Frame): Promise<string> {
  const words = (await textOn(page)).replace(/\s+/g, ' ').trim();
  const start = words.length > 200 ? `${words.slice(0, 200).replace(/[\d -]*\S*$/, '')}…` : words;
  return `${JSON.stringify(start)} at ${page.url().split('?')[0]}`;
}

export const isShown = (locator: Locator): Promise<boolean> =>
  locator
    .filter({ visible: true })
    .first()
    .isVisible()
    .catch((error: unknown) => (hasGoneAway(error) ? false : Promise.reject(error)));

/** A pop-up may close, and a frame be removed, at any moment. */
export const hasGoneAway = (error: unknown): boolean => isBrowserError(error, 'target-closed');

export const isOnErrorPage = (view: Frame): boolean => view.url().startsWith('chrome-error:');

/** A shop's page may move on by itself at any moment, which breaks off whatever navigation was under way. */
export async function ignoreInterruption(navigation: Promise<unknown>): Promise<void> {
  await navigation.catch((error: unknown) => {
    if (!isBrowserError(error, 'navigation-interrupted', 'aborted')) throw error;
  });
}

/** A frame is loaded again by itself, since its page may not come back with it. */
export async function reload(view: Frame, options: { waitUntil?: 'commit' } = {}): Promise<void> {
  if (view.parentFrame()) await view.goto(view.url(), options);
  else await view.page().reload(options);
}
