import { cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from './project';

/**
 * Returns where quick-start.cjs runs from, and keeps its cache. The tests' temporary folder is new for each run, so
 * the cache cannot be stale. Under node_modules, the command does not take the script's stack frames for the user's.
 */
const script = () => path.join(tmpdir(), 'quick-start/node_modules/quick-start.cjs');

export default function setUpQuickStart() {
  cpSync(path.join(__dirname, 'quick-start.cjs'), script());
}

/** Returns the variables that make Node preload quick-start.cjs. */
export const quickStart = () => ({
  NODE_OPTIONS: `--require ${JSON.stringify(script())}`,
  QUICK_START_REPOSITORY: ROOT,
});
