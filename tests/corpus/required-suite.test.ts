import { cpSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const PAYS = `test('pays', ({ merchant }) => merchant.collects('KBC'));`;
const flowsWith = (project, wanted) =>
  project.json('signoff/signoff.json').flows.filter(({ status }) => status === wanted);

test.beforeEach(({ project }) => {
  project.writeFlow('own', PAYS);
  project.leaveOutBundled({ except: ['pos'] });
});

test("the bundled flows run in the user's project, and so do those in the config's testDir", async ({ project }) => {
  project.useConfig(`tag: '@staging', testDir: './e2e', projects: [{ name: 'mobile', use: { isMobile: true } }]`);
  project.writeFlow('far', `test('fails', ({ isMobile }) => expect(isMobile).toBe(false));`, 'e2e');
  project.writeFlow(
    'mail',
    `test('anna@example.com pays', { tag: '@pos' }, ({ merchant }) => merchant.collects('KBC'));`,
  );
  const { code, output } = await project.cli(['signoff', '--rehearsal', '--workers=1']);

  expect(code, output).toBe(1);
  expect(flowsWith(project, 'failed')).toMatchObject([{ id: 'mobile › far › fails' }]);
  expect(new Set(flowsWith(project, 'passed').map((flow) => `${flow.project} ${flow.journey}`))).toEqual(
    new Set(['mobile pos', 'mobile other']),
  );
  expect(flowsWith(project, 'skipped')).toEqual([]);
});

test("what the config's filters drop is still required, whether bundled or the user's", async ({ project }) => {
  project.useConfig(`grep: /pays$/, grepInvert: /not this/, testIgnore: '**/ignored*'`);
  project.writeFlow('ignored', PAYS);
  project.writeFlow('inverted', `test.describe('not this', () => { ${PAYS} });`);
  const { code, output } = await project.cli(['signoff', '--rehearsal', '--grep-invert=checkout']);
  const missed = flowsWith(project, 'skipped');

  expect({ code, output }).toEqual({
    code: 3,
    output: expect.stringContaining('Only the policy can leave a flow out'),
  });
  expect(missed.filter(({ journey }) => journey === 'pos').length).toBeGreaterThan(1);
  expect(missed.filter(({ journey }) => journey !== 'pos').map(({ id }) => id)).toEqual([
    'own › flows/ignored › pays',
    'own › flows/inverted › not this › pays',
  ]);
});

test('a flow has one id wherever the package is, even on a path with a comma and brackets', async ({ project }) => {
  const installed = project.path('a, b [1]/harness');
  for (const part of ['dist', 'flows/scenarios', 'shop/assets', 'package.json'])
    cpSync(path.join(ROOT, part), path.join(installed, part), { recursive: true });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(installed, 'node_modules'), 'junction');
  project.write('flows/own.spec.js', '');
  const cli = path.join(installed, 'dist/cli/main.js');
  const { code, output } = await project.start([cli, 'signoff', '--rehearsal', '--workers=1']).finished;

  expect(code, output).toBe(0);
  expect(flowsWith(project, 'passed')[0].id).toMatch(/^checkout › checkout-harness\/flows\/at-point-of-sale › /);
});

test('flows and scenarios beside the config are found from another folder', async ({ project }) => {
  project.useConfig('', 'payments/checkout.config.js');
  project.writeFlow('beside', PAYS, 'payments/flows');
  project.write(
    'payments/flows/scenarios/story.yaml',
    '{ order: { amount: 5, currency: EUR }, attempts: { method: kbc, bank: approve }, expect: { order: authorized } }',
  );
  const { output } = await project.flows(['--config', 'payments/checkout.config.js', '--list', '--grep=js pays|story']);

  expect(output).toMatch(/› story\n.*flows.own.spec.js.*\n.*flows.beside.spec.js.*\nTotal: 3/);
});
