// Runs a checkout-harness command from a clone, after whatever set-up is still needed.
import { createRequire } from 'node:module';
import path from 'node:path';
import { build, install, ROOT } from './workspace.mjs';

install();
build();
createRequire(import.meta.url)(path.join(ROOT, 'dist', 'cli', 'main.js'));
