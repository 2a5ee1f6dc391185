import { chmodSync } from 'node:fs';
import { expect, test } from '../support/fixtures';

test('the browser starts with the variable that Chromium would otherwise add unsafely', async ({ project }) => {
  test.skip(process.platform === 'win32', 'The browser is played by a shell script.');
  const browser = project.write('browser', '#!/bin/sh\necho "$FC_FONTATIONS" > seen\nexit 1\n');
  chmodSync(browser, 0o755);
  const { flows } = await project.flows(['--grep=an approved KBC'], {
    CHECKOUT_BROWSER: browser,
    FC_FONTATIONS: undefined,
  });

  expect(project.read('seen')).toBe('1\n');
  expect(flows).toMatchObject([{ status: 'failed', failureClass: 'set-up' }]);
});
