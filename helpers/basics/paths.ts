import path from 'node:path';

/** The folder that holds `flows`, `helpers` and the rest: the sources in a clone, `dist` once compiled. */
export const CODE_ROOT = path.resolve(__dirname, '../..');
export const PACKAGE_ROOT = __filename.endsWith('.ts') ? CODE_ROOT : path.dirname(CODE_ROOT);

/** Returns the path of one of our own modules, for Playwright to load. */
export const modulePath = (name: string): string => path.join(CODE_ROOT, name + path.extname(__filename));

export const BUNDLED_FLOWS = path.join(CODE_ROOT, 'flows');

/** The output folders, relative to the current folder. */
export const OUTPUT = {
  allureResults: 'allure-results',
  allureReport: 'allure-report',
  artifacts: 'test-results',
  run: 'run-results',
  history: 'run-history',
  shards: 'shard-results',
  signoff: 'signoff',
  repro: 'repro-results',
  explore: 'explore-results',
  doctor: 'doctor-results',
} as const;

/** Returns the folders that a run writes to. A shard has a parent folder of its own, so that shards can be merged. */
export function runOutputs(shard?: string): Record<'allureResults' | 'artifacts' | 'run', string> {
  const under = (name: string): string => path.resolve(shard ? path.join(OUTPUT.shards, shard) : '', name);
  return { allureResults: under(OUTPUT.allureResults), artifacts: under(OUTPUT.artifacts), run: under(OUTPUT.run) };
}

/** Checks whether `file` is somewhere under `folder`. */
export function isInside(folder: string, file: string): boolean {
  const [first] = path.relative(folder, file).split(path.sep);
  return Boolean(first) && first !== '..' && !path.isAbsolute(path.relative(folder, file));
}

/** Formats a path for display: relative to the current folder, and with forward slashes. */
export const shownPath = (file: string): string => path.relative('.', file).replaceAll(path.sep, '/');

/** Returns what the user has to type to start a command from the current folder. */
export function commandLine(command: string): string {
  if (process.cwd() !== PACKAGE_ROOT) return `npx checkout-harness ${command}`;
  return command === 'run' ? 'npm start --' : `npm run ${command} --`;
}
