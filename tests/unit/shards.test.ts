import { cpSync, rmSync } from 'node:fs';
import { readShards } from '../../cli/merge/shards';
import { checkSameSubject } from '../../cli/signoff/same-subject';
import { signOff } from '../../cli/signoff/verdict';
import { expect, test } from '../support/fixtures';
import { flowRecord, runRecord } from '../support/records';
import { refusalOf } from '../support/saved-as';

const FLOWS = ['a', 'b', 'c'].map((title) => flowRecord(title));
const SECOND = 'shard-results/2-of-3';

const writeShard = (project, current, more = {}) =>
  project.write(
    `shard-results/${current}-of-3/run-results/run.json`,
    JSON.stringify(runRecord({ shard: { current, total: 3 }, flows: [FLOWS[current - 1]], ...more })),
  );
const notOneRun = (problem) => `The shards in shard-results are not from one run: ${problem}. Remove the old ones.`;
const signOffShards = () =>
  signOff({ run: readShards().record, catalogue: FLOWS, policy: { leaveOut: [], waive: [] }, today: '2030-05-10' });

test.beforeEach(({ project, stopAfterTest }) => {
  for (const current of [1, 2, 3]) writeShard(project, current);
  const folder = process.cwd();
  stopAfterTest({ stop: () => process.chdir(folder) });
  process.chdir(project.folder);
});

test('the merged record has every flow, and lasts from the first start to the last finish', ({ project }) => {
  const times = { startedAt: '2030-05-10T00:59:00.000Z', finishedAt: '2030-05-10T01:09:00.000Z' };
  writeShard(project, 2, times);

  expect(readShards().record).toMatchObject({ ...times, shard: undefined, errors: [], flows: FLOWS });
});

test('a full set of passed shards is a go', () => {
  expect(signOffShards()).toMatchObject({
    verdict: 'go',
    release: '2.4.0',
    reasons: ['All 3 required flows passed first time on the sandbox.'],
  });
});

test('a missing shard makes the sign-off inconclusive', () => {
  rmSync(SECOND, { recursive: true });

  expect(signOffShards()).toMatchObject({
    verdict: 'inconclusive',
    reasons: ['[set-up] Shard 2 of 3 is missing.', '1 of 3 required flows did not run.'],
  });
});

test('a damaged shard makes the sign-off inconclusive, even beside a full set', ({ project }) => {
  project.write(`${SECOND} again/run-results/run.json`, '{"formatVersion":1,"flo');

  expect(signOffShards()).toMatchObject({ verdict: 'inconclusive', reasons: [expect.stringContaining('is damaged')] });
});

test('shards that together lack a flow give an error', ({ project }) => {
  writeShard(project, 2, { flows: [FLOWS[0]] });

  expect(readShards().record.errors).toMatchObject([{ detail: expect.stringContaining('only 2 of the 3 flows') }]);
});

test('one interrupted shard makes the sign-off inconclusive', ({ project }) => {
  writeShard(project, 2, { wasInterrupted: true });

  expect(signOffShards()).toMatchObject({ verdict: 'inconclusive', reasons: ['The run was interrupted.'] });
});

for (const [difference, problem] of [
  [{ commit: 'c2' }, 'their commit differs ("c1" and "c2")'],
  [{ release: '9.9.9' }, 'their release differs ("2.4.0" and "9.9.9")'],
  [{ shop: 'B' }, 'their shop differs ("Staging" and "B")'],
  [
    { target: 'standin' },
    'their target differs ("the sandbox at 127.0.0.1:8099" and "the stand-in at 127.0.0.1:8099")',
  ],
  [{ suite: { flows: 3, digest: 'd2' } }, 'their suite differs ("3 flows, digest d1" and "3 flows, digest d2")'],
  [{ shard: { current: 2, total: 4 } }, 'their number of shards differs ("3" and "4")'],
  [{ runId: '7' }, 'their run id differs ("none" and "7")'],
  [{ startedAt: '2030-05-10T07:00:01.000Z' }, 'they started over 6 hours apart'],
]) {
  test(`shards that differ in ${Object.keys(difference)} are refused`, ({ project }) => {
    writeShard(project, 2, difference);

    expect(refusalOf(readShards)).toBe(notOneRun(problem));
  });
}

test('shards that ran in different browsers are refused', ({ project }) => {
  writeShard(project, 1, { browser: 'Chromium' });
  writeShard(project, 2, { browser: 'Firefox' });

  expect(refusalOf(readShards)).toBe(notOneRun('their browser differs ("Chromium" and "Firefox")'));
});

test('a shard that is there twice is refused', () => {
  cpSync(SECOND, `${SECOND} (1)`, { recursive: true });

  expect(refusalOf(readShards)).toBe(notOneRun('shard 2 is there twice, as "2-of-3" and "2-of-3 (1)"'));
});

for (const [difference, problem] of [
  [{ commit: 'c2' }, `commit is "c1", and this sign-off's is "c2"`],
  [{ release: '2.5.0' }, `release is "2.4.0", and this sign-off's is "2.5.0"`],
  [{ shop: 'B' }, `shop is "Staging", and this sign-off's is "B"`],
  [{ host: '127.0.0.1:8100' }, `host is "127.0.0.1:8099", and this sign-off's is "127.0.0.1:8100"`],
  [{ suite: { flows: 3, digest: 'd2' } }, `suite digest is "d1", and this sign-off's is "d2"`],
]) {
  test(`shards are not signed off under another ${Object.keys(difference)}`, () => {
    expect(refusalOf(() => checkSameSubject(readShards().record, runRecord(difference), true))).toBe(
      `The shards cannot be signed off here: their ${problem}. Run the shards again, or sign off with the value that they ran with.`,
    );
  });
}

test('a job without credentials may sign off shards from any host', () => {
  expect(() => checkSameSubject(readShards().record, runRecord({ host: 'embedded' }), false)).not.toThrow();
});
