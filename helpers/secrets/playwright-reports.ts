import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { FullConfig } from '@playwright/test/reporter';
import { namesIn } from '../outputs/own-files';
import { scrubFile } from './scrub-files';
import type { Scrubs } from './scrub-json';

/** A blob report keeps what web servers and child processes printed as it came, before a reporter can change it. */
export function scrubBlobReports({ reporter, configFile }: FullConfig, since: number, { scrubName }: Scrubs): void {
  const { PLAYWRIGHT_BLOB_OUTPUT_FILE: chosenFile, PLAYWRIGHT_BLOB_OUTPUT_DIR: chosenFolder } = process.env;
  const configFolder = path.dirname(path.resolve(configFile ?? 'config'));
  for (const [name, { outputFile, outputDir } = {}] of reporter) {
    if (name !== 'blob') continue;
    const file = chosenFile ?? (outputFile && path.resolve(configFolder, outputFile));
    const folder =
      chosenFolder ??
      path.resolve(outputDir ? configFolder : packageFolderOf(configFolder), outputDir ?? 'blob-report');
    const files = file ? [file] : namesIn(folder).map((name) => path.join(folder, name));
    for (const written of files.filter((zip) => (statSync(zip, { throwIfNoEntry: false })?.mtimeMs ?? 0) >= since))
      scrubFile(written, { scrub: scrubName, scrubName });
  }
}

function packageFolderOf(folder: string): string {
  if (existsSync(path.join(folder, 'package.json'))) return folder;
  return path.dirname(folder) === folder ? '.' : packageFolderOf(path.dirname(folder));
}
