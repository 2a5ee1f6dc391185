import { expect, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

const FLOWS = `
test('passes', () => expect(1).toBe(1));
test('fails as announced', () => { test.fail(); expect(1).toBe(2); });
test('passes though announced to fail', () => { test.fail(); });
test('is flaky', ({}, { retry }) => expect(retry).toBe(1));
test('fails softly twice', () => { expect.soft(1, 'one').toBe(2); expect.soft(1, 'two').toBe(3); });
test.skip('is skipped', () => {});`;

const junitEndings = (project) =>
  Object.fromEntries(
    [...project.read('run-results/junit.xml').matchAll(/<testcase name="(.*?)"([\s\S]*?)<\/testcase>/g)].map(
      ([, name, body]) => [name, /<(failure|error|skipped|flakyFailure)/.exec(body)?.[1] ?? 'passed'],
    ),
  );

test.beforeEach(({ project }) => {
  project.useOwnFlowsOnly();
  project.writeFlow('kinds', FLOWS);
});

test('the console, exit code, Allure, JUnit and sign-off give each flow the same outcome', async ({ project }) => {
  project.leaveOutBundled();
  const { code, output } = await project.cli(['signoff', '--rehearsal', '--retries=1', '--workers=1', '--trace=off']);
  const { flows, verdict } = project.json('signoff/signoff.json');
  const junit = junitEndings(project);
  const lastInAllure = (title) =>
    allureResultsOf(project)
      .filter(({ name }) => name === title)
      .sort((a, b) => a.start - b.start)
      .at(-1);
  const views = flows
    .filter((flow) => flow.project === 'own')
    .map(({ title, status }) => {
      const allure = lastInAllure(title);
      const printed = output
        .split('\n')
        .findLast((line) => line.includes(`Other: ${title} (`) && line.startsWith('  '));
      return [
        title,
        status,
        printed.trim().split(' ')[0],
        junit[title],
        allure.statusDetails?.flaky ? 'flaky' : allure.status,
      ];
    });

  expect(views, output).toEqual([
    ['passes', 'passed', 'ok', 'passed', 'passed'],
    ['fails as announced', 'failed', 'FAIL', 'failure', 'failed'],
    ['passes though announced to fail', 'failed', 'FAIL', 'error', 'failed'],
    ['is flaky', 'flaky', 'FLKY', 'flakyFailure', 'flaky'],
    ['fails softly twice', 'failed', 'FAIL', 'failure', 'failed'],
    ['is skipped', 'skipped', '-', 'skipped', 'skipped'],
  ]);
  expect({ code, verdict }).toEqual({ code: 1, verdict: 'no-go' });
  for (const view of [
    output,
    project.read('run-results/junit.xml'),
    lastInAllure('fails softly twice').statusDetails.message,
  ])
    expect(view).toMatch(/\[shop\] [^\n]*\s*one[\s\S]*Also: \[shop\] two/);
});

test('plain Playwright exits as the record says', async ({ project }) => {
  const { code, flows } = await project.flows(['--grep=as announced', '--trace=off']);

  expect({ code, flows }).toMatchObject({ code: 1, flows: [{ status: 'failed' }] });
});

test('a run that proves nothing says so, and is not green', async ({ project }) => {
  project.write('.gitignore', '*');
  project.commit();

  expect(await project.cli(['run', '--only-changed'])).toMatchObject({
    code: 3,
    output: expect.stringContaining('Nothing is proven: no flow was selected'),
  });
  expect(await project.cli(['run', '--grep=is skipped'])).toMatchObject({
    code: 3,
    output: expect.stringContaining('Nothing is proven: no flow could run'),
  });
});

test("a failed set-up shows beside the user's reporter, and in JUnit and Allure", async ({ project, sandboxWith }) => {
  await sandboxWith();
  const { code, output } = await project.cli(['run', '--reporter=html'], { CHECKOUT_PASSWORD: 'not-the-password' });

  expect({ code, output }).toEqual({ code: 2, output: expect.stringContaining('The credentials are wrong') });
  expect(project.read('run-results/junit.xml')).toMatch(
    /errors="1"[\s\S]*<error message="\[set-up\] .*The credentials/,
  );
  expect(allureResultsOf(project)).toMatchObject([{ status: 'broken' }]);
});

test('a flow that does not await its matcher is not green', async ({ project }) => {
  project.writeFlow(
    'kinds',
    `test('hurries', async ({ merchant }) => void expect(await merchant.collects('KBC')).toSettleAs('CANCELED'));`,
  );
  const { flows, output } = await project.flows(['--trace=off']);

  expect(flows, output).toMatchObject([{ status: 'failed', detail: expect.stringContaining('Put await before') }]);
});
