import { launchStandin } from '../../standin';
import { expect, test } from '../support/fixtures';
import { asSandbox, ROOT } from '../support/project';

const FLOWS = ['--grep=@notifications|@faults', '--trace=off', '--workers=1'];

test('a separate stand-in is recognised: its controls and notifications work, and reports name it', async ({
  project,
  kept,
}) => {
  const standin = kept(await launchStandin({ host: '127.0.0.2' }));
  const { flows, output } = await project.flows(FLOWS, asSandbox(standin));

  expect(new Set(flows.map(({ status }) => status)), output).toEqual(new Set(['passed']));
  expect(output).toContain(`Target: the stand-in at ${new URL(standin.baseUrl).host}`);
  expect(project.read('allure-results/environment.properties')).toContain('Target=standin');
});

test('without its controls it is still no sandbox, so it cannot give go', async ({ project, kept }) => {
  Object.assign(project.env, asSandbox(kept(await launchStandin({ control: false }))));
  project.useOwnFlowsOnly();
  project.leaveOutBundled();
  project.writeFlow(
    'own',
    `test('pays', ({ merchant }) => merchant.collects('KBC'));
    test('is controlled', { tag: '@standin' }, ({ standin }) => standin.releases({ key: 'none' }));`,
  );

  expect(await project.cli(['signoff'])).toMatchObject({
    code: 3,
    output: expect.stringMatching(/1 passed, 0 failed, 1 not run[\s\S]*\.\n {2}The target was the stand-in/),
  });
  expect(await project.cli(['repro', `${ROOT}/flows/scenarios/notification-never.yaml`])).toMatchObject({
    code: 2,
    output: expect.stringContaining("only the stand-in's controls can"),
  });
});

test('repro holds a notification back on a separate stand-in', async ({ project, kept }) => {
  const settings = asSandbox(kept(await launchStandin()));

  expect(await project.cli(['repro', `${ROOT}/flows/scenarios/notification-after.yaml`], settings)).toMatchObject({
    code: 0,
    output: expect.stringContaining('not reproduced on the stand-in at 127.0.0.1'),
  });
});
