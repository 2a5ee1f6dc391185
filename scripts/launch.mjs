// Runs a checkout-harness command, the benchmark, the soak or the WooCommerce checks from a clone, after whatever set-up is still needed.
import { createRequire } from 'node:module';
import { build, install, neutralEnvironment } from './workspace.mjs';

install();
build();
const load = createRequire(import.meta.url);
const command = process.argv[2];
if (command === 'bench' || command === 'soak' || command === 'woocommerce') {
  // Like npm test, these ignore the user's settings, unless they need those to reach a shop's stand-in.
  if (command !== 'woocommerce') process.env = neutralEnvironment();
  process.argv.splice(2, 1);
  load(`../dist/bench/${command}.js`);
} else load('../dist/cli/main.js');
