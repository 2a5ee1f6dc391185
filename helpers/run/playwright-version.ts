import path from 'node:path';
import { InputError } from '../basics/errors';
import { PACKAGE_ROOT } from '../basics/paths';

/** Refuses a Playwright below the peer range, which ignores options that checks rely on. Only npm enforces peers. */
export function checkPlaywrightVersion(version: string = require('@playwright/test/package.json').version): void {
  const range: string = require(path.join(PACKAGE_ROOT, 'package.json')).peerDependencies['@playwright/test'];
  const oldest = range.replace('^', '');
  if (version.localeCompare(oldest, 'en', { numeric: true }) >= 0) return;
  throw new InputError(
    `@playwright/test ${oldest} or later is needed, and this is ${version}. Update it: npm install --save-dev @playwright/test@latest`,
  );
}
