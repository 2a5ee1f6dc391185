import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';

/** Leaves an empty folder, but for a `.gitkeep`. */
export function emptyFolder(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder)) {
    if (name !== '.gitkeep') rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}
