import { copyFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import type { Scrub } from '../../helpers/secrets/scrub';
import { scrubDocument } from '../../helpers/secrets/scrub-json';
import { signoffPage } from './page';
import type { Signoff } from './verdict';

const [JSON_NAME, PAGE_NAME] = ['signoff.json', 'signoff.md'];
export const PAGE_FILE = path.join(OUTPUT.signoff, PAGE_NAME);

/** Moves the last verdict to the history's folder. Returns a function that restores it. */
export function withdrawSignoff(): () => void {
  const moves = [JSON_NAME, PAGE_NAME]
    .map((name) => ({ from: path.join(OUTPUT.signoff, name), to: path.join(OUTPUT.history, `previous-${name}`) }))
    .filter(({ from, to }) => move(from, to));
  return () => {
    for (const { from, to } of moves) move(to, from);
  };
}

/** Moves a file by copying, as the folders may be on different volumes. Another shard may have moved it first. */
function move(from: string, to: string): boolean {
  if (!existsSync(from)) return false;
  mkdirSync(path.dirname(to), { recursive: true });
  try {
    copyFileSync(from, to);
  } catch (error) {
    if (existsSync(from)) throw error;
  }
  rmSync(from, { force: true });
  return true;
}

/** Writes the sign-off's two files. It is scrubbed here because it includes text from the policy. */
export function storeSignoff(signoff: Signoff, scrubName: Scrub): void {
  const clean: Signoff = JSON.parse(scrubDocument(JSON.stringify(signoff), { scrub: scrubName, scrubName }));
  writeAtomically(PAGE_FILE, signoffPage(clean));
  writeAtomically(path.join(OUTPUT.signoff, JSON_NAME), clean);
}
