import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { OUTPUT } from '../../../helpers/basics/paths';
import type { Decision } from '../../../helpers/browser/bank-pages';
import { maskedScreenshot } from '../../../helpers/browser/screenshots';
import type { Scrub } from '../../../helpers/secrets/scrub';
import { DECISIONS } from './bank-page';

const savedAs = (decision: Decision): string => path.join(OUTPUT.doctor, `ideal-${decision}`);

export function deleteSavedPages(): void {
  for (const saved of DECISIONS.map(savedAs)) {
    for (const file of [`${saved}.html`, `${saved}.png`]) rmSync(file, { force: true });
  }
}

/** Saves the page's HTML and a screenshot. Returns a sentence that names the files. */
export async function saveIdealPage(page: Page, decision: Decision, scrub: Scrub): Promise<string> {
  const saved = savedAs(decision);
  mkdirSync(OUTPUT.doctor, { recursive: true });
  writeFileSync(`${saved}.html`, scrub(await page.content()));
  const screenshot = await maskedScreenshot(page, (text) => scrub(text) !== text);
  if (screenshot) writeFileSync(`${saved}.png`, screenshot);
  return ` The page is saved as ${saved}.html${screenshot ? ' and .png' : ''}.`;
}
