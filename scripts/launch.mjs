// Runs a checkout-harness command, the benchmark or the soak from a clone, after whatever set-up is still needed.
import { createRequire } from 'node:module';
import { build, install, neutralEnvironment } from './workspace.mjs';

install();
build();
const load = createRequire(import.meta.url);
const command = process.argv[2];
if (command === 'bench' || command === 'soak') {
  // Like npm test, these ignore the user's settings.
  process.env = neutralEnvironment();
  process.argv.splice(2, 1);
  load(`../dist/bench/${command}.js`);
} else load('../dist/cli/main.js');
