import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

let folder: string | undefined;

/** Returns this process's temporary folder. Only this user can read it, and it is removed on exit. */
export function scratchFolder(): string {
  if (folder) return folder;
  const made = mkdtempSync(path.join(tmpdir(), 'checkout-harness-'));
  process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  folder = made;
  return made;
}
