import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

function useFlow(project, source) {
  project.useOwnFlowsOnly();
  project.skipReport();
  project.writeFlow('own', source);
}

test('plain Playwright exits 1 for a flow that fails as announced, as the record says', async ({ project }) => {
  useFlow(project, `test('fails as announced', () => { test.fail(); expect(1).toBe(2); });`);

  expect(await project.flows(['--trace=off'])).toMatchObject({ code: 1, flows: [{ status: 'failed' }] });
});

test('--only-changed without a change proves nothing, and exits 3', async ({ project }) => {
  useFlow(project, `test('passes', () => {});`);
  project.write('.gitignore', '*');
  project.commit();

  expect(await project.cli(['run', '--only-changed'])).toMatchObject({
    code: 3,
    output: expect.stringContaining('Nothing is proven: no flow was selected.\n'),
  });
});

test('a run of only skipped flows proves nothing, and exits 3', async ({ project }) => {
  useFlow(project, `test.skip('is skipped', () => {});`);

  expect(await project.cli(['run'])).toMatchObject({
    code: 3,
    output: expect.stringContaining('Nothing is proven: no flow could run.\n'),
  });
});

test('a flow that does not await its matcher, or its staff, fails', async ({ project }) => {
  useFlow(
    project,
    `test('hurries', async ({ merchant }) => void expect(await merchant.collects('KBC')).toSettleAs('CANCELED'));
    test('leaves staff at work', async ({ shopper, bank, staff }) => {
      await bank.approves(await shopper.pays());
      void staff.refunds(500);
    });
    test('comes next', () => {});`,
  );
  const { flows, output } = await project.flows(['--trace=off']);

  const hurried = { status: 'failed', detail: expect.stringContaining('Put await before') };

  expect(flows, output).toMatchObject([hurried, hurried, { status: 'passed' }]);
});

test.describe("a failed set-up, with a reporter of the user's", () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith();
    useFlow(project, `test('passes', () => {});`);
    return project.cli(['run', '--reporter=html'], { CHECKOUT_PASSWORD: 'not-the-password' });
  });

  test('is printed, and exits 2', ({ run }) => {
    expect(run).toMatchObject({ code: 2, output: expect.stringContaining('The credentials are wrong') });
  });

  test('is an error in JUnit', ({ project }) => {
    expect(project.read('run-results/junit.xml')).toMatch(
      /errors="1"[\s\S]*<error message="\[set-up\] .*The credentials/,
    );
  });

  test('is a broken result in Allure', ({ project }) => {
    expect(allureResultsOf(project)).toMatchObject([{ status: 'broken' }]);
  });
});
