import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { OUTPUT } from '../../../helpers/basics/paths';
import type { Decision } from '../../../helpers/browser/bank-pages';
import { maskedScreenshot } from '../../../helpers/browser/screenshots';
import type { Scrub } from '../../../helpers/secrets/scrub';

const savedAs = (decision: Decision): string => path.join(OUTPUT.doctor, `ideal-${decision}`);

/** Copies of iDEAL's page. They are kept in memory until the run has ended, as an interrupted one writes nothing. */
export class SavedPages {
  private readonly files = new Map<string, string | Buffer>();

  /** Keeps the page's HTML and a screenshot. Returns a sentence that names the files. */
  async add(page: Page, decision: Decision, scrub: Scrub): Promise<string> {
    const saved = savedAs(decision);
    this.files.set(`${saved}.html`, scrub(await page.content()));
    const screenshot = await maskedScreenshot(page, (text) => scrub(text) !== text);
    if (screenshot) this.files.set(`${saved}.png`, screenshot);
    return ` The page is saved as ${saved}.html${screenshot ? ' and .png' : ''}.`;
  }

  /** Replaces the pages of the last run. */
  write(): void {
    mkdirSync(OUTPUT.doctor, { recursive: true });
    for (const saved of [savedAs('approve'), savedAs('decline')]) {
      for (const file of [`${saved}.html`, `${saved}.png`]) rmSync(file, { force: true });
    }
    for (const [file, content] of this.files) writeFileSync(file, content);
  }
}
