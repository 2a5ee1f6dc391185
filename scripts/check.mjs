// npm test: lint, types, the harness's own tests, then the flows on the stand-in.
// npm run check: the same without the flows, and without the tests that start a browser or a whole run.
import { spawnSync } from 'node:child_process';
import { build, install, neutralEnvironment, programOf, ROOT } from './workspace.mjs';

install();
build();
const playwright = programOf('@playwright/test', 'playwright');
const tests = [playwright, 'test', '--config', 'tests/playwright.config.ts'];
const statics = {
  Lint: [programOf('@biomejs/biome', 'biome'), 'check', '--error-on-warnings', '.'],
  Types: [programOf('typescript', 'tsc')],
};
const quick = { ...statics, 'The quick tests': [...tests, 'tests/unit/'] };
const whole = {
  ...statics,
  "The harness's own tests": tests,
  // The tests above cover tracing, and a failed flow's Rerun line gives its trace.
  Flows: ['dist/cli/main.js', 'run', '--forbid-only', '--trace=off'],
};
for (const [name, args] of Object.entries(process.argv.includes('--quick') ? quick : whole)) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, env: neutralEnvironment(), stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}
