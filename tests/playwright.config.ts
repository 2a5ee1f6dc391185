import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: '*.test.ts',
  outputDir: '../node_modules/.cache/checkout-harness/tests',
  fullyParallel: true,
  forbidOnly: true,
  workers: availableParallelism(),
  // Many of these start a whole run of their own.
  timeout: 240_000,
  reporter: 'dot',
  reportSlowTests: null,
});
