import fs from 'node:fs';
import path from 'node:path';

// An output folder may hold the user's files too. Its manifest lists the files that we wrote, and only those are removed.

const MANIFEST = '.checkout-harness';
/** Playwright's list of what failed, which `--last-failed` reads. */
export const LAST_RUN_FILE = '.last-run.json';

export const namesIn = (folder: string): string[] => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);

/** Adds names to the manifest. Call it before writing the files, so that a killed run's files are listed too. */
export function claim(folder: string, names: string[]): void {
  fs.mkdirSync(folder, { recursive: true });
  try {
    fs.appendFileSync(path.join(folder, MANIFEST), names.map((name) => `${name}\n`).join(''));
  } catch (error) {
    // On a full disk the error names no file.
    throw Object.assign(error as Error, { path: undefined, dest: folder });
  }
}

/** Lists our files in a folder. `unlisted` names them if there is no manifest, as the first release wrote none. */
export function ownNames(folder: string, unlisted: () => string[] = () => []): string[] {
  const manifest = path.join(folder, MANIFEST);
  const claimed = new Set(fs.existsSync(manifest) ? fs.readFileSync(manifest, 'utf8').split(/\r?\n/) : unlisted());
  return namesIn(folder).filter((name) => claimed.has(name));
}

export function removeOwn(folder: string, names = ownNames(folder)): void {
  for (const name of names) fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  if (fs.existsSync(path.join(folder, MANIFEST))) fs.writeFileSync(path.join(folder, MANIFEST), '');
}

/** Checks whether a folder has files although neither we nor Playwright have written there. */
export function isSomeoneElses(folder: string): boolean {
  const names = namesIn(folder).filter((name) => !/^\.(git(keep|ignore)|DS_Store)$/.test(name));
  return names.length > 0 && !names.includes(MANIFEST) && !names.includes(LAST_RUN_FILE);
}

/** Removes a folder that holds nothing but its manifest. */
export function removeIfEmpty(folder: string): void {
  if (namesIn(folder).every((name) => name === MANIFEST)) fs.rmSync(folder, { recursive: true, force: true });
}

export function copyOwn(from: string, names: string[], to: string): void {
  for (const name of claimFree(to, names)) fs.copyFileSync(path.join(from, name), path.join(to, name));
}

/** Claims and returns the names that would not overwrite a user's file. */
export function claimFree(folder: string, names: string[]): string[] {
  const own = new Set(ownNames(folder));
  const free = names.filter((name) => own.has(name) || !fs.existsSync(path.join(folder, name)));
  claim(folder, free);
  return free;
}
