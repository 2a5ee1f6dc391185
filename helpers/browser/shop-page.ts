import type { Frame, Locator, Page } from '@playwright/test';
import { FlowError } from '../basics/errors';
import type { Sandbox } from '../settings/sandbox-file';
import { isBrowserError } from './browser-errors';
import { askTab } from './tab-deadline';

const TRIES_TO_READ = 10;

/** Passes a frame off as a page. A shop's `outcome` only uses the locator methods, which both have. */
export const asPage = (view: Frame): Page => (view.parentFrame() ? (view as unknown as Page) : view.page());

/** Locates the links to iDEAL's page, by which a push dialog is recognized. */
export const pushLinksIn = (view: Frame, { pages }: Sandbox): Locator =>
  view.locator(`a[href*=${JSON.stringify(pages.ideal.url)}]`);

/** Reads a page's text, and again if the page was replaced meanwhile. It throws if the page cannot be read. */
export async function textOn(page: Page | Frame): Promise<string> {
  const frame = 'mainFrame' in page ? page.mainFrame() : page;
  for (let tries = 1; ; tries++) {
    try {
      // biome-ignore lint/performance/useDomNodeTextContent: this is about what the shopper sees
      const text = frame.evaluate(() => document.body?.innerText ?? '');
      return await askTab(frame, text);
    } catch (error) {
      if (tries === TRIES_TO_READ || !isBrowserError(error, 'navigation-interrupted')) throw error;
    }
  }
}

/** Describes a page for a message: the start of its text, and its URL. */
export async function pageSummary(page: Page | Frame): Promise<string> {
  // A page that is gone has no text. One that does not answer is the failure to report.
  const text = await textOn(page).catch((error: unknown) => (error instanceof FlowError ? Promise.reject(error) : ''));
  const words = text.replace(/\s+/g, ' ').trim();
  const start = words.length > 200 ? `${words.slice(0, 200).replace(/[\d -]*\S*$/, '')}…` : words;
  return `${JSON.stringify(start)} at ${page.url().split('?')[0]}`;
}

export const isShown = (locator: Locator): Promise<boolean> =>
  askTab(locator.page().mainFrame(), locator.filter({ visible: true }).first().isVisible()).catch((error: unknown) =>
    isTargetClosed(error) ? false : Promise.reject(error),
  );

/** Checks whether an error means that the pop-up or frame is gone, which can happen at any moment. */
export const isTargetClosed = (error: unknown): boolean => isBrowserError(error, 'target-closed');

export const isOnErrorPage = (view: Frame): boolean => view.url().startsWith('chrome-error:');

/** Awaits a navigation, and ignores its failure if the shop's page navigated by itself meanwhile. */
export async function ignoreInterruption(navigation: Promise<unknown>): Promise<void> {
  await navigation.catch((error: unknown) => {
    if (!isBrowserError(error, 'navigation-interrupted', 'aborted')) throw error;
  });
}

/** Resolves once a tab runs a script, which it does only after the navigation that is under way. */
export const untilResponsive = (tab: Page): Promise<void> =>
  ignoreInterruption(
    askTab(
      tab.mainFrame(),
      tab.evaluate(() => {}),
    ),
  );

/** Reloads a tab, or just the frame, since reloading its parent may not bring the frame back. */
export async function reload(view: Frame, options: { waitUntil?: 'commit' } = {}): Promise<void> {
  if (view.parentFrame()) await view.goto(view.url(), options);
  else await view.page().reload(options);
}
