import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

const FLOWS = `
const late = test.extend({ check: async ({ flow }, use) => { await use(); flow.inconclusive('Too late to tell.'); } });
test('passes', () => {});
test('stops halfway', ({ flow }) => flow.inconclusive('Too little was seen.'));
late('is doubted in a teardown', ({ check }) => {});
test('catches the doubt', ({ flow }) => { try { flow.inconclusive('It was caught.'); } catch {} });
late('fails before the doubt', { tag: '@fails' }, ({ check }) => expect(1).toBe(2));`;

const REASONS = {
  'stops halfway': 'Too little was seen.',
  'is doubted in a teardown': 'Too late to tell.',
  'catches the doubt': 'It was caught.',
};

function writeFlows(project) {
  project.useOwnFlowsOnly("use: { trace: 'off' }, workers: 1");
  project.writeFlow('own', FLOWS);
}

test.describe('a run with inconclusive flows', () => {
  const test = shareRun(({ project }) => {
    writeFlows(project);
    return project.cli(['run', '--grep-invert=@fails', '--shard=1/1']);
  });

  test('exits 3', ({ run }) => {
    expect(run.code, run.output).toBe(3);
  });

  test('is merged with exit 3, and with each such flow broken in Allure', async ({ project }) => {
    project.skipReport();
    const { code } = await project.cli(['merge']);
    const broken = allureResultsOf(project).filter(({ status }) => status === 'broken');

    expect([code, broken.map(({ name }) => name).sort()]).toEqual([3, Object.keys(REASONS).sort()]);
  });

  for (const [title, reason] of Object.entries(REASONS)) {
    test(`gives the reason of a flow that ${title}, in the console and in JUnit`, ({ run, project }) => {
      expect(run.output).toContain(`[inconclusive] Other: ${title}\n    ${reason}`);
      expect(project.read('shard-results/1-of-1/run-results/junit.xml')).toContain(
        `<error message="[inconclusive] ${reason}" type="inconclusive">`,
      );
    });
  }
});

for (const [name, args] of [
  ['our reporters', []],
  ['--reporter', ['--reporter=line']],
]) {
  test(`plain Playwright with ${name} does not pass a run with an inconclusive flow`, async ({ project }) => {
    writeFlows(project);
    const { code, output } = await project.flows(['--grep=passes|halfway', ...args]);

    expect([code, output]).toEqual([1, expect.stringContaining('Too little was seen.')]);
  });
}

test('a flow that failed is not made inconclusive by its teardown', async ({ project }) => {
  writeFlows(project);

  expect((await project.flows(['--grep=@fails'])).flows).toMatchObject([{ status: 'failed', failureClass: 'shop' }]);
});

test("a run whose config replaces our reporters exits 3, as Playwright's own 0 proves nothing", async ({ project }) => {
  project.useOwnFlowsOnly();
  project.write('checkout.config.js', `${project.read('checkout.config.js')} module.exports.reporter = 'null';`);
  project.writeFlow('own', "test.skip('is skipped', () => {});");

  expect(await project.cli(['run'])).toMatchObject({
    code: 3,
    output: expect.stringMatching(/^The run recorded no results/m),
  });
});
