import { cpSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, shareRun, test } from '../support/fixtures';
import { ROOT } from '../support/project';

const PAYS = `test('pays', ({ merchant }) => merchant.collects('KBC'));`;
const POS_FLOWS = [
  'checkout-harness/flows/at-point-of-sale › Point of sale › a point-of-sale payment is authorized once the terminal is done',
  'checkout-harness/flows/at-point-of-sale › Point of sale › a terminal that outlasts the hold of wait-for is waited out',
];

/** Returns the sorted ids of the sign-off's flows that have this status. */
const idsWith = (project, status) =>
  project
    .json('signoff/signoff.json')
    .flows.flatMap((flow) => (flow.status === status ? flow.id : []))
    .sort();

/** Makes a sign-off require one flow of the user's, and the bundled point-of-sale flows. */
function requireFewFlows(project) {
  project.writeFlow('own', PAYS);
  project.leaveOutBundled({ except: ['pos'] });
}

test.describe("a sign-off with the user's own project and testDir", () => {
  const test = shareRun(({ project }) => {
    requireFewFlows(project);
    project.useConfig(`tag: '@staging', testDir: './e2e', projects: [{ name: 'mobile', use: { isMobile: true } }]`);
    project.writeFlow('far', `test('fails', ({ isMobile }) => expect(isMobile).toBe(false));`, 'e2e');
    project.writeFlow(
      'mail',
      `test('anna@example.com pays', { tag: '@pos' }, ({ merchant }) => merchant.collects('KBC'));`,
    );
    project.skipReport();
    return project.cli(['signoff', '--rehearsal', '--workers=1']);
  });

  test("runs the flows in testDir with the project's options", ({ run, project }) => {
    expect(run.code, run.output).toBe(1);
    expect(idsWith(project, 'failed')).toEqual(['mobile › far › fails']);
  });

  test('runs the bundled flows and those in flows/ in that project', ({ project }) => {
    expect(idsWith(project, 'passed')).toEqual(
      ['../flows/mail › anna@example.com pays', '../flows/own › pays', ...POS_FLOWS].map((id) => `mobile › ${id}`),
    );
  });

  test("takes neither the config's tag nor an e-mail address for a journey", ({ project }) => {
    const passed = project.json('signoff/signoff.json').flows.filter(({ status }) => status === 'passed');

    expect(new Set(passed.map(({ journey }) => journey))).toEqual(new Set(['pos', 'other']));
  });

  test('misses no flow', ({ project }) => {
    expect(idsWith(project, 'skipped')).toEqual([]);
  });
});

test.describe('a sign-off whose config and command line filter flows out', () => {
  const test = shareRun(({ project }) => {
    requireFewFlows(project);
    project.useConfig(`grep: /pays$/, grepInvert: /not this/, testIgnore: '**/ignored*'`);
    project.writeFlow('ignored', PAYS);
    project.writeFlow('inverted', `test.describe('not this', () => { ${PAYS} });`);
    project.skipReport();
    return project.cli(['signoff', '--rehearsal', '--grep-invert=checkout']);
  });

  test('is inconclusive, and says that only the policy can leave flows out', ({ run }) => {
    expect(run).toMatchObject({ code: 3, output: expect.stringContaining('Only the policy can leave a flow out') });
  });

  test("still requires those flows, whether bundled or the user's", ({ project }) => {
    expect(idsWith(project, 'skipped')).toEqual([
      ...POS_FLOWS.map((id) => `checkout › ${id}`),
      'own › flows/ignored › pays',
      'own › flows/inverted › not this › pays',
    ]);
  });
});

test('a flow has one id wherever the package is, even on a path with a comma and brackets', async ({ project }) => {
  const installed = project.path('a, b [1]/harness');
  for (const part of ['dist', 'flows/scenarios', 'shop/assets', 'package.json'])
    cpSync(path.join(ROOT, part), path.join(installed, part), { recursive: true });
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(installed, 'node_modules'), 'junction');
  project.write('flows/own.spec.js', '');
  project.leaveOutBundled({ except: ['pos'] });
  project.skipReport();
  const cli = path.join(installed, 'dist/cli/main.js');
  const { code, output } = await project.start([cli, 'signoff', '--rehearsal', '--workers=1']).finished;

  expect(code, output).toBe(0);
  expect(idsWith(project, 'passed')).toEqual(POS_FLOWS.map((id) => `checkout › ${id}`));
});

test('flows and scenarios beside the config are found from another folder', async ({ project }) => {
  project.writeFlow('own', PAYS);
  project.useConfig('', 'payments/checkout.config.js');
  project.writeFlow('beside', PAYS, 'payments/flows');
  project.write(
    'payments/flows/scenarios/ticket-1.yaml',
    '{ order: { amount: 5, currency: EUR }, attempts: { method: kbc, bank: approve }, expect: { order: authorized } }',
  );
  const args = ['--config', 'payments/checkout.config.js', '--list', '--grep=js pays|ticket.1'];

  expect((await project.flows(args)).output).toMatch(
    /› ticket.1\n.*flows.own.spec.js.*\n.*flows.beside.spec.js.*\nTotal: 3 /,
  );
});
