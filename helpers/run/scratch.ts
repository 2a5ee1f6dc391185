import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

let folder: string | undefined;

/** A folder that only this user can read, and that goes when this process ends. */
export function scratchFolder(): string {
  if (folder) return folder;
  const made = mkdtempSync(path.join(tmpdir(), 'checkout-harness-'));
  process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  folder = made;
  return made;
}
