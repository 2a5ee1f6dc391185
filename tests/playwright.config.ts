import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: '*.test.ts',
  outputDir: '../node_modules/.cache/checkout-harness/tests',
  globalSetup: ['./support/temporary-folder.ts', './support/set-up-quick-start.ts', './support/compile-shops.ts'],
  fullyParallel: true,
  forbidOnly: true,
  // Many tests spend part of their time waiting for a timeout. With more workers than this, short timeouts run out.
  workers: availableParallelism() + Math.min(availableParallelism(), 2),
  // Many tests start a whole run of their own.
  timeout: 240_000,
  reporter: 'dot',
  reportSlowTests: null,
});
