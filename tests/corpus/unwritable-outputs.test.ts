import { expect, test } from '../support/fixtures';

test.beforeEach(({ project }) => {
  project.useOwnFlowsOnly();
  project.leaveOutBundled();
  // A file in place of the folder stops a writer that has every permission too.
  project.writeFlow('own', "test('blocks the results', () => require('node:fs').writeFileSync('allure-results', ''));");
});

for (const args of [['run'], ['signoff', '--rehearsal']]) {
  test(`${args[0]} exits 2 if its results cannot be stored`, async ({ project }) => {
    expect(await project.cli(args)).toMatchObject({
      code: 2,
      output: expect.stringMatching(/The results could not be stored\. .*allure-results cannot be used/),
    });
  });
}

test('plain Playwright does not pass a run whose results cannot be stored', async ({ project }) => {
  expect(await project.flows([])).toMatchObject({ code: 1, output: expect.stringContaining('could not be stored') });
});
