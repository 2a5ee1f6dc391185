import { expect, test } from '../support/fixtures';
import { runRecord } from '../support/records';

for (const [fact, args] of [
  ['release', ['--release=2.5.0']],
  ['commit', []],
]) {
  test(`signoff --merge refuses shards of another ${fact}, and withdraws the last verdict`, async ({ project }) => {
    project.useOwnFlowsOnly();
    project.writeFlow('own', `test('pays', () => {});`);
    project.write('signoff/signoff.json', '{"formatVersion":1,"verdict":"go"}');
    const record = runRecord({ shard: { current: 1, total: 1 }, shop: 'the reference shop', commit: project.commit() });
    project.write('shard-results/1-of-1/run-results/run.json', JSON.stringify(record));
    if (fact === 'commit') project.commit();

    expect(await project.cli(['signoff', '--merge', ...args])).toMatchObject({
      code: 2,
      output: expect.stringContaining(`The shards cannot be signed off here: their ${fact} is "${record[fact]}"`),
    });
    expect(project.has('signoff/signoff.json')).toBe(false);
  });
}
