import { cpSync, rmSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

const SECOND = 'shard-results/2-of-3';
const refusal = (text) => ({ code: 2, output: expect.stringContaining(text) });

test('shards run side by side, merge into one night and one verdict, and only with their own kind', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith();
  project.useOwnFlowsOnly();
  project.leaveOutBundled();
  project.writeFlow('three', `for (const name of 'abc') test(name, ({ merchant }) => merchant.collects('KBC'));`);
  project.commit();
  const shards = await Promise.all([1, 2, 3].map((n) => project.cli(['run', `--shard=${n}/3`, '--release=2.4.0'])));
  expect(shards.map(({ code, output }) => code && output)).toEqual([0, 0, 0]);

  await test.step('together they give one report and verdict, and count once however often they are merged', async () => {
    const merged = await project.cli(['merge']);
    const whole = await project.cli(['signoff', '--merge']);

    expect(merged).toMatchObject({ code: 0, output: expect.stringContaining('Release: 2.4.0\n3 passed') });
    expect(whole, whole.output).toMatchObject({ code: 0, output: expect.stringContaining('Verdict: go') });
    expect(project.json('signoff/signoff.json').release).toBe('2.4.0');
    expect(allureResultsOf(project)).toHaveLength(3);
    expect(project.read('run-results/junit.xml')).toContain('tests="3" failures="0"');
    expect(project.has('allure-report/index.html')).toBe(true);
    expect(project.json('run-history/sandbox-loopback-flows.json').flows['own › flows/three › a']).toEqual(['passed']);
    expect(project.read('run-history/sandbox-loopback-allure.jsonl').trim().split('\n')).toHaveLength(1);
  });

  await test.step('shards that differ in what they are about are refused, and the last report stays', async () => {
    const file = `${SECOND}/run-results/run.json`;
    const record = project.json(file);
    const suite = { flows: 3, digest: 'other' };
    for (const [fact, value] of Object.entries({
      commit: 'a1',
      release: '9.9.9',
      shop: 'B',
      target: 'standin',
      suite,
    })) {
      project.write(file, JSON.stringify({ ...record, [fact]: value }));
      expect(await project.cli(['merge'])).toMatchObject(refusal(`their ${fact} differs`));
    }
    project.write(file, JSON.stringify(record));
    cpSync(project.path(SECOND), project.path(`${SECOND} (1)`), { recursive: true });
    expect(await project.cli(['merge'])).toMatchObject(refusal('shard 2 is there twice'));
    rmSync(project.path(`${SECOND} (1)`), { recursive: true });
    expect(allureResultsOf(project)).toHaveLength(3);
  });

  await test.step('a missing one is missed', async () => {
    rmSync(project.path(SECOND), { recursive: true });
    expect((await project.cli(['signoff', '--merge'])).code).toBe(3);
    expect(project.json('signoff/signoff.json')).toMatchObject({
      verdict: 'inconclusive',
      reasons: ['[set-up] Shard 2 of 3 is missing.', '1 of 3 required flows did not run.'],
    });
  });

  await test.step('they are not signed off as another release or commit', async () => {
    expect(await project.cli(['signoff', '--merge', '--release=2.5.0'])).toMatchObject(refusal('release is "2.4.0"'));
    project.commit();
    expect(await project.cli(['signoff', '--merge'])).toMatchObject(refusal('their commit is'));
    expect(project.has('signoff/signoff.json')).toBe(false);
  });
});
