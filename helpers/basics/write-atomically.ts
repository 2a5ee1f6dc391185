import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Writes a file atomically, so that a reader never finds half of it. An object is written as JSON. */
export function writeAtomically(file: string, content: string | object): void {
  mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`);
  renameSync(draft, file);
}
