import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { diskProblemOf } from '../../helpers/basics/disk-errors';
import { InputError, messageOf } from '../../helpers/basics/errors';
import { OUTPUT } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import type { Scrub } from '../../helpers/secrets/scrub';
import { scrubDocument } from '../../helpers/secrets/scrub-json';
import { signoffPage } from './page';
import type { Signoff } from './verdict';

const JSON_FILE = path.join(OUTPUT.signoff, 'signoff.json');
export const PAGE_FILE = path.join(OUTPUT.signoff, 'signoff.md');

const previous = (file: string): string => path.join(OUTPUT.history, `previous-${path.basename(file)}`);

/** Moves the last verdict to the history's folder, or else removes it. Returns a function that restores it. */
export function withdrawSignoff(): () => void {
  const moved = [JSON_FILE, PAGE_FILE].filter((file) => existsSync(file) && withdraw(file));
  return () => {
    for (const file of moved) move(previous(file), file);
  };
}

/** Returns whether the file is kept in the history's folder. */
function withdraw(file: string): boolean {
  try {
    move(file, previous(file));
    return true;
  } catch (error) {
    // Another shard may have moved it first.
    if (!existsSync(file)) return false;
    discard(file);
    console.error(
      `The previous verdict in ${file} was removed, and no copy could be kept. ${diskProblemOf(error) ?? messageOf(error)}`,
    );
    return false;
  }
}

function move(from: string, to: string): void {
  mkdirSync(path.dirname(to), { recursive: true });
  try {
    // A rename also works on a full disk.
    renameSync(from, to);
  } catch {
    // The folders may be on different volumes.
    copyFileSync(from, to);
    rmSync(from, { force: true });
  }
}

/** Removes a file, or empties it if its folder cannot be changed. */
function discard(file: string): void {
  for (const attempt of [rmSync, truncateSync]) {
    try {
      attempt(file);
      return;
    } catch {
      // The next way is tried, and the error below follows the last.
    }
  }
  throw new InputError(
    `${file} cannot be removed. The verdict in it is out of date. Make the file writable, and run again.`,
  );
}

/** Writes the sign-off's two files, or neither. It is scrubbed here because it includes text from the policy. */
export function storeSignoff(signoff: Signoff, scrubName: Scrub): void {
  const clean: Signoff = JSON.parse(scrubDocument(JSON.stringify(signoff), { scrub: scrubName, scrubName }));
  writeAtomically(PAGE_FILE, signoffPage(clean));
  try {
    writeAtomically(JSON_FILE, clean);
  } catch (error) {
    discard(PAGE_FILE);
    throw error;
  }
}
