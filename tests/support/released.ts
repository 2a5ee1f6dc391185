import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './project';

/** The title of the one bundled flow that the stored runs have. */
export const POINT_OF_SALE = 'once the terminal is done';

export const released = (...parts) => path.join(ROOT, 'tests/released', ...parts);
export const releasedJson = (...parts) => JSON.parse(readFileSync(released(...parts), 'utf8'));

/** Copies files or folders that a release stored into a project. */
export function restore(project, release, ...names) {
  for (const name of names) cpSync(released(release, 'stored', name), project.path(name), { recursive: true });
}
