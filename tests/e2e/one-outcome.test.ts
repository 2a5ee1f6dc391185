import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

const FLOWS = `
test('passes', () => expect(1).toBe(1));
test('fails as announced', () => { test.fail(); expect(1).toBe(2); });
test('passes though announced to fail', () => { test.fail(); });
test('is flaky', ({}, { retry }) => expect(retry).toBe(1));
test('fails softly twice', () => { expect.soft(1, 'one').toBe(2); expect.soft(1, 'two').toBe(3); });
test.skip('is skipped', () => {});`;

const OUTCOMES = {
  passes: { signoff: 'passed', console: 'ok', junit: 'passed', allure: 'passed' },
  'fails as announced': { signoff: 'failed', console: 'FAIL', junit: 'failure', allure: 'failed' },
  'passes though announced to fail': { signoff: 'failed', console: 'FAIL', junit: 'error', allure: 'failed' },
  'is flaky': { signoff: 'flaky', console: 'FLKY', junit: 'flakyFailure', allure: 'flaky' },
  'fails softly twice': { signoff: 'failed', console: 'FAIL', junit: 'failure', allure: 'failed' },
  'is skipped': { signoff: 'skipped', console: '-', junit: 'skipped', allure: 'skipped' },
};

const ownFlowsIn = (project) => project.json('signoff/signoff.json').flows.filter((flow) => flow.project === 'own');

const lastAllureResult = (project, title) =>
  allureResultsOf(project)
    .filter(({ name }) => name === title)
    .sort((a, b) => a.start - b.start)
    .at(-1);

function junitOutcome(project, title) {
  const [, body] = RegExp(`<testcase name="${title}"(.*?)</testcase>`, 's').exec(project.read('run-results/junit.xml'));
  return /<(failure|error|skipped|flakyFailure)/.exec(body)?.[1] ?? 'passed';
}

test.describe('a sign-off with every kind of result', () => {
  const test = shareRun(({ project }) => {
    project.useOwnFlowsOnly();
    project.writeFlow('kinds', FLOWS);
    project.leaveOutBundled();
    project.skipReport();
    return project.cli(['signoff', '--rehearsal', '--retries=1', '--workers=1', '--trace=off']);
  });

  test('is a no-go, and exits 1', ({ run, project }) => {
    expect([project.json('signoff/signoff.json').verdict, run.code], run.output).toEqual(['no-go', 1]);
  });

  test('lists each flow once, in order', ({ project }) => {
    expect(ownFlowsIn(project).map(({ title }) => title)).toEqual(Object.keys(OUTCOMES));
  });

  for (const [title, outcomes] of Object.entries(OUTCOMES)) {
    test(`shows a flow that ${title} as ${outcomes.signoff} in every output`, ({ run, project }) => {
      const allure = lastAllureResult(project, title);

      expect({
        signoff: ownFlowsIn(project).find((flow) => flow.title === title).status,
        console: [...run.output.matchAll(RegExp(`^  (\\S+) +Other: ${title} \\(`, 'gm'))].at(-1)[1],
        junit: junitOutcome(project, title),
        allure: allure.statusDetails?.flaky ? 'flaky' : allure.status,
      }).toEqual(outcomes);
    });
  }

  for (const [name, textOf] of Object.entries({
    'the console': (run) => run.output,
    JUnit: (_run, project) => project.read('run-results/junit.xml'),
    Allure: (_run, project) => lastAllureResult(project, 'fails softly twice').statusDetails.message,
  })) {
    test(`shows both soft failures of a flow in ${name}`, ({ run, project }) => {
      expect(textOf(run, project)).toMatch(/\[shop\] [^\n]*\s*one[\s\S]*Also: \[shop\] two/);
    });
  }
});
