import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { FullConfig } from '@playwright/test/reporter';
import { namesIn } from '../files/own-files';
import { scrubBytes, scrubFile } from './scrub-files';
import type { Scrubs } from './scrub-json';

const ARCHIVE_IN_PAGE = /(?<=>data:application\/zip;base64,)[^<]+/;

/**
 * Scrubs the reports that Playwright wrote since `since`. A reporter cannot do that beforehand: a blob report holds what
 * web servers and child processes printed, the HTML report quotes the flows' sources, and `--reporter` replaces ours.
 */
export function scrubPlaywrightReports({ reporter, configFile }: FullConfig, since: number, scrubs: Scrubs): void {
  const { env } = process;
  const configFolder = path.dirname(path.resolve(configFile ?? 'config'));
  const folderOf = (chosen: string | undefined, usual: string): string =>
    path.resolve(chosen ? configFolder : packageFolderOf(configFolder), chosen ?? usual);
  const isNew = (file: string): boolean => (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) >= since;

  for (const [name, options] of reporter) {
    // Missing options are null once the config has been scrubbed as JSON.
    const { outputFile, outputDir, outputFolder } = options ?? {};
    if (name === 'blob') {
      const file = env.PLAYWRIGHT_BLOB_OUTPUT_FILE ?? (outputFile && path.resolve(configFolder, outputFile));
      const folder = env.PLAYWRIGHT_BLOB_OUTPUT_DIR ?? folderOf(outputDir, 'blob-report');
      const files = file ? [file] : namesIn(folder).map((name) => path.join(folder, name));
      for (const written of files.filter(isNew)) scrubFile(written, scrubs);
    }
    if (name === 'json' || name === 'junit') {
      const chosen = (part: string): string | undefined => env[`PLAYWRIGHT_${name.toUpperCase()}_OUTPUT_${part}`];
      const file = chosen('FILE') || path.resolve(chosen('DIR') || configFolder, chosen('NAME') ?? '.');
      if (isNew(file)) scrubFile(file, scrubs);
    }
    if (name === 'html') {
      const chosen = env.PLAYWRIGHT_HTML_OUTPUT_DIR || env.PLAYWRIGHT_HTML_REPORT;
      const page = path.join(chosen || folderOf(outputFolder, 'playwright-report'), 'index.html');
      if (isNew(page)) scrubPage(page, scrubs);
    }
  }
}

function scrubPage(file: string, scrubs: Scrubs): void {
  const clean = (archive: string): string => scrubBytes(Buffer.from(archive, 'base64'), scrubs).toString('base64');
  writeFileSync(file, readFileSync(file, 'utf8').replace(ARCHIVE_IN_PAGE, clean));
}

function packageFolderOf(folder: string): string {
  if (existsSync(path.join(folder, 'package.json'))) return folder;
  return path.dirname(folder) === folder ? '.' : packageFolderOf(path.dirname(folder));
}
