import { checkPlaywrightVersion } from '../../helpers/run/playwright-version';
import { expect, test } from '../support/fixtures';
import { refusalOf } from '../support/saved-as';

for (const version of ['1.62.1', '1.9.0']) {
  test(`Playwright ${version} is refused, with the version that is needed`, () => {
    expect(refusalOf(() => checkPlaywrightVersion(version))).toContain(
      `1.63.0 or later is needed, and this is ${version}`,
    );
  });
}

for (const version of ['1.63.0', '1.100.0', '1.67.0-alpha-1']) {
  test(`Playwright ${version} is accepted`, () => {
    expect(() => checkPlaywrightVersion(version)).not.toThrow();
  });
}
