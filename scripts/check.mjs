// Runs the project's own checks, and stops at the first that fails. They ignore the user's settings.
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { build, install, neutralEnvironment, programOf, ROOT } from './workspace.mjs';

const { values: flags } = parseArgs({
  options: { quick: { type: 'boolean' }, corpus: { type: 'boolean' }, all: { type: 'boolean' } },
});

/** @type {(name: string, args: string[]) => void} */
function check(name, args) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, env: neutralEnvironment(), stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}

install();
build();
const tests = [programOf('@playwright/test', 'playwright'), 'test', '--config', 'tests/playwright.config.ts'];
if (flags.corpus) check('Corpus tests', [...tests, 'tests/corpus/']);
else {
  check('Lint', [programOf('@biomejs/biome', 'biome'), 'check', '--error-on-warnings', '.']);
  check('Types', [programOf('typescript', 'tsc')]);
  if (flags.quick) check('Unit tests', [...tests, 'tests/unit/']);
  else {
    // In one run the sources are loaded once, and the short unit tests fill the time while the last long tests end.
    if (flags.all) check('Corpus, end-to-end and unit tests', tests);
    else check('Unit and end-to-end tests', [...tests, 'tests/unit/', 'tests/e2e/']);
    // The tests above cover tracing, and a failed flow's Rerun line gives its trace.
    check('Flows', ['dist/cli/main.js', 'run', '--forbid-only', '--trace=off']);
  }
}
