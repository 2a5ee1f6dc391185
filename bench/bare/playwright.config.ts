import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { CODE_ROOT } from '../../helpers/basics/paths';

const { BARE_BROWSER, BARE_STYLE } = process.env;
const isUsual = BARE_STYLE === 'usual';

export default defineConfig({
  outputDir: path.resolve('test-results'),
  fullyParallel: true,
  reporter: 'null',
  // The spec is compiled already, like the harness, so Playwright must not transform it.
  build: { external: [`${CODE_ROOT.replaceAll('\\', '/')}/**`] },
  use: {
    launchOptions: { executablePath: BARE_BROWSER || undefined },
    trace: isUsual ? 'retain-on-failure' : { mode: 'retain-on-failure', screenshots: false, sources: false },
  },
});
