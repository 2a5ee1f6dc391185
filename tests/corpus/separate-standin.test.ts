import { launchStandin } from '../../standin';
import { expect, shareRun, test } from '../support/fixtures';
import { asSandbox, ROOT } from '../support/project';

test.describe('a run on a separate stand-in', () => {
  const test = shareRun(async ({ project, stopAfterTest }) => {
    const standin = stopAfterTest(await launchStandin({ host: '127.0.0.2' }));
    const args = ['--grep=@notifications|@faults', '--trace=off', '--workers=1'];
    return { ...(await project.flows(args, asSandbox(standin))), host: new URL(standin.baseUrl).host };
  });

  test('passes the flows that need its controls and notifications', ({ run }) => {
    expect(
      run.flows.map(({ status }) => status),
      run.output,
    ).toEqual(Array(15).fill('passed'));
  });

  test('names it in the summary', ({ run }) => {
    expect(run.output).toContain(`\nTarget: the stand-in at ${run.host}\n`);
  });

  test("names it in Allure's environment", ({ project }) => {
    expect(project.read('allure-results/environment.properties').split('\n')).toContain('Target=standin');
  });
});

test('repro holds a notification back on a separate stand-in', async ({ project, stopAfterTest }) => {
  const standin = stopAfterTest(await launchStandin());

  expect(
    await project.cli(['repro', `${ROOT}/flows/scenarios/notification-after.yaml`], asSandbox(standin)),
  ).toMatchObject({
    code: 0,
    output: expect.stringContaining(`not reproduced on the stand-in at ${new URL(standin.baseUrl).host}`),
  });
});

test.describe('a separate stand-in without its controls', () => {
  test.beforeEach(async ({ project, stopAfterTest }) => {
    Object.assign(project.env, asSandbox(stopAfterTest(await launchStandin({ control: false }))));
  });

  test('is not taken for the sandbox, so it cannot give go', async ({ project }) => {
    project.useOwnFlowsOnly();
    project.leaveOutBundled();
    project.writeFlow(
      'own',
      `test('pays', ({ merchant }) => merchant.collects('KBC'));
      test('is controlled', { tag: '@standin' }, ({ standin }) => standin.releases({ key: 'none' }));`,
    );
    project.skipReport();

    expect(await project.cli(['signoff'])).toMatchObject({
      code: 3,
      output: expect.stringMatching(/1 passed, 0 failed, 1 not run.*\.\n {2}The target was the stand-in/s),
    });
  });

  test('makes repro refuse a scenario that needs them', async ({ project }) => {
    expect(await project.cli(['repro', `${ROOT}/flows/scenarios/notification-never.yaml`])).toMatchObject({
      code: 2,
      output: expect.stringContaining('this needs the stand-in, as it delays'),
    });
  });
});
