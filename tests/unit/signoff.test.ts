import { expect, test } from '../support/fixtures';

const OLD_RECORD = '{"formatVersion":1,"verdict":"go"}';

test.beforeEach(({ project }) => {
  project.useOwnFlowsOnly();
  project.leaveOutBundled();
  project.write('signoff/signoff.json', OLD_RECORD);
});

test('bad settings move the last sign-off to the history folder', async ({ project }) => {
  const { code, output } = await project.cli(['signoff'], { CHECKOUT_USERNAME: 'alone' });

  expect({ code, hasRecord: project.has('signoff/signoff.json') }).toEqual({ code: 2, hasRecord: false });
  expect(output).toMatch(/^The sandbox needs all three credentials/);
  expect(project.read('run-history/previous-signoff.json')).toBe(OLD_RECORD);
});
