import type { Locator, Page } from '@playwright/test';
import { OUTCOMES, type Outcome } from './shop';

export async function outcomeOn(locators: Record<Outcome, Locator>): Promise<Outcome | undefined> {
  const shown = await Promise.all(OUTCOMES.map((outcome) => isShown(locators[outcome])));
  return OUTCOMES.find((_, index) => shown[index]);
}

/** Where a page is and how it starts, for a message. */
export async function pageSummary(page: Page): Promise<string> {
  // biome-ignore lint/performance/useDomNodeTextContent: the message is about what the shopper sees
  const text = await page.evaluate(() => document.body?.innerText ?? '').catch(() => '');
  const words = text.replace(/\s+/g, ' ').trim();
  const start = words.length > 200 ? `${words.slice(0, 200).replace(/[\d -]*\S*$/, '')}…` : words;
  return `${JSON.stringify(start)} at ${page.url().split('?')[0]}`;
}

export const isShown = (locator: Locator): Promise<boolean> => locator.filter({ visible: true }).first().isVisible();
