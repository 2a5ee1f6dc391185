import path from 'node:path';
import type { Suite, TestCase } from '@playwright/test/reporter';
import { BUNDLED_FLOWS, isInside } from '../basics/paths';

export const ID_SEPARATOR = ' › ';
/** Stands for the bundled flows' folder, wherever the package is installed. */
const BUNDLED = 'checkout-harness/flows/';

export function specFileOf(entry: TestCase | Suite): string {
  return entry.type === 'file' || !entry.parent ? (entry.location?.file ?? '') : specFileOf(entry.parent);
}

export const projectOf = (test: TestCase): string => test.titlePath()[1] ?? '';

export const isBundled = (test: TestCase): boolean => isInside(BUNDLED_FLOWS, specFileOf(test));

/** Identifies a flow by its file and titles, whichever project runs it. */
export function flowKeyOf(test: TestCase): string {
  const [, , file = '', ...titles] = test.titlePath();
  const spec = isBundled(test) ? BUNDLED + path.relative(BUNDLED_FLOWS, specFileOf(test)) : file;
  return [spec.replaceAll('\\', '/').replace(/\.(spec|test)\.[cm]?[jt]s$/, ''), ...titles]
    .filter(Boolean)
    .join(ID_SEPARATOR);
}

export const isUsersProject = (project = ''): boolean => !['checkout', 'own', 'repro', ''].includes(project);

export const flowIdOf = (project: string | undefined, key: string): string =>
  project ? project + ID_SEPARATOR + key : key;

/** Returns an id without its project. The first release recorded no `project`, though nearly all its ids have one. */
export function keyIn({ id, project }: { id: string; project?: string }): string {
  if (project === '') return id;
  return id.slice((project?.length ?? id.indexOf(ID_SEPARATOR)) + ID_SEPARATOR.length);
}

/** Converts an id of the first release, which named a bundled flow by its path from the current folder. */
export function migratedId(id: string): string {
  const [project = '', spec = '', ...titles] = id.split(ID_SEPARATOR);
  const name = /^(?:.*\/)?checkout-harness\/(?:dist\/)?flows\/(.+)$/.exec(spec)?.[1];
  const inCheckout = project === 'checkout' ? spec.replace(/^(.*\/)?dist\/flows\/|^(\.\.\/)*flows\//, '') : undefined;
  const found = name ?? inCheckout;
  return found ? [project, BUNDLED + found, ...titles].join(ID_SEPARATOR) : id;
}
