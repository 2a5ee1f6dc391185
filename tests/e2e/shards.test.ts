import { rmSync } from 'node:fs';
import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

// unit/shards.test.ts has each reason for refusing shards. These tests check that the commands act on them.

const SECOND = 'shard-results/2-of-2';

test.describe('two shards that ran side by side, then merge and signoff --merge', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith();
    project.useOwnFlowsOnly();
    project.leaveOutBundled();
    project.writeFlow('three', `for (const name of 'abc') test(name, ({ merchant }) => merchant.collects('KBC'));`);
    const commit = project.commit();
    const runShard = (n) => project.cli(['run', `--shard=${n}/2`, '--release=2.4.0', '--workers=1']);
    return {
      commit,
      shards: await Promise.all([1, 2].map(runShard)),
      merge: await project.cli(['merge']),
      signoff: await project.cli(['signoff', '--merge']),
    };
  });

  test('each shard exits 0', ({ run }) => {
    expect(run.shards).toMatchObject([{ code: 0 }, { code: 0 }]);
  });

  test('merge prints one summary', ({ run }) => {
    expect(run.merge).toMatchObject({
      code: 0,
      output: expect.stringContaining('Release: 2.4.0\n3 passed, 0 failed\n'),
    });
  });

  test("the verdict is go, for the shards' release and commit", ({ run, project }) => {
    expect(run.signoff).toMatchObject({ code: 0, output: expect.stringContaining('\nVerdict: go\n') });
    expect(project.json('signoff/signoff.json')).toMatchObject({ verdict: 'go', release: '2.4.0', commit: run.commit });
  });

  test('Allure has each flow once, and a report', ({ project }) => {
    expect(
      allureResultsOf(project)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(['a', 'b', 'c']);
    expect(project.has('allure-report/index.html')).toBe(true);
  });

  test('JUnit has each flow once', ({ project }) => {
    expect(project.read('run-results/junit.xml')).toContain('tests="3" failures="0"');
  });

  test('the history counts one run, although it was merged twice', ({ project }) => {
    expect(project.json('run-history/sandbox-loopback-flows.json').flows['own › flows/three › a']).toEqual(['passed']);
    expect(project.read('run-history/sandbox-loopback-allure.jsonl').trim().split('\n')).toHaveLength(1);
  });

  test('merge refuses a shard of another commit, and leaves the last results', async ({ project }) => {
    const file = `${SECOND}/run-results/run.json`;
    project.write(file, JSON.stringify({ ...project.json(file), commit: 'a1' }));

    expect(await project.cli(['merge'])).toMatchObject({
      code: 2,
      output: expect.stringContaining('their commit differs'),
    });
    expect(allureResultsOf(project)).toHaveLength(3);
  });

  test('a missing shard makes the sign-off inconclusive', async ({ project }) => {
    rmSync(project.path(SECOND), { recursive: true });

    expect((await project.cli(['signoff', '--merge'])).code).toBe(3);
    expect(project.json('signoff/signoff.json')).toMatchObject({
      verdict: 'inconclusive',
      reasons: ['[set-up] Shard 2 of 2 is missing.', '1 of 3 required flows did not run.'],
    });
  });
});
