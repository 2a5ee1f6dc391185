import { conclusionOf } from '../../cli/explore/conclusion';
import { readExploreFlags } from '../../cli/explore/flags';
import { shapeOf } from '../../cli/explore/generator/shape';
import { Stopped } from '../../cli/explore/messages';
import { progressLine } from '../../cli/explore/progress';
import { rateOf } from '../../cli/explore/summary';
import { firstInvalidStep } from '../../fixtures/scenarios/step-order';
import { expect, test } from '../support/fixtures';
import { exploreOnPaper, PAPER_FAULTS, playOnPaper, ruleBrokenOnPaper, soundOnPaper } from '../support/paper-shop';

const on = (newShop) => (job) => playOnPaper(newShop, job);
const sound = on(soundOnPaper);
const cancelsOnBack = on(PAPER_FAULTS['cancels on Back']);
const concluded = (exploration) => conclusionOf(exploration, { errors: [], flows: [] });
const shapesIn = ({ findings }) => findings.map(({ steps }) => shapeOf(steps));
const has = ({ steps }, kind) => steps.some((step) => step.do === kind);

test('a fault on paper is shrunk until no step can go, and confirmed', async () => {
  for (const [name, newShop] of Object.entries(PAPER_FAULTS).filter((_, index) => index % 4 === 0)) {
    const [finding] = (await exploreOnPaper(on(newShop), { maxFindings: 1 })).findings;
    const { steps, played } = finding;
    const shorter = steps.flatMap((step, index) => (step.do === 'pay' ? [] : [steps.toSpliced(index, 1)]));

    expect(finding, name).toMatchObject({ isShrunk: true, replays: 5, repeats: 5 });
    expect(ruleBrokenOnPaper(newShop, steps), name).toBe(played.rule);
    expect(steps.length, name).toBeLessThanOrEqual(6);
    expect(
      shorter.filter((scenario) => !firstInvalidStep(scenario) && ruleBrokenOnPaper(newShop, scenario)),
      name,
    ).toEqual([]);
  }
});

test('stories that come down to one rule and shape are one finding, and another fault stays apart', async () => {
  const other = on(PAPER_FAULTS['mails on a refresh']);
  const exploration = await exploreOnPaper((job) => (other(job).rule ? other(job) : cancelsOnBack(job)));

  expect(shapesIn(exploration).sort()).toEqual(['pay, approve 1, refresh 1', 'pay, back 1, approve 1']);
  expect(exploration.findings.every(({ occurrences }) => occurrences > 1)).toBe(true);
  expect(concluded(exploration)).toMatchObject({ exitCode: 1, text: '2 findings in 120 stories' });
});

test('a finding from a plain story counts those', async () => {
  const neverBooks = on(() => Object.assign(soundOnPaper(), { book() {} }));
  const resultOf = async (budget) => concluded(await exploreOnPaper(neverBooks, budget)).text;

  expect(await resultOf({ maxFindings: 1 })).toMatch(/^\d findings? in [1-9]\d* plain stories$/);
  expect(await resultOf({ runs: 3 })).toMatch(/^\d findings? in [1-9]\d* plain stories and 3 others$/);
});

test('a fault that does not always show is still shrunk, and has its rate', async () => {
  let plays = 0;
  const exploration = await exploreOnPaper(
    (job) => (cancelsOnBack(job).rule && plays++ % 2 ? sound : cancelsOnBack)(job),
    { maxFindings: 1 },
  );

  expect(shapesIn(exploration)).toEqual(['pay, back 1, approve 1']);
  expect(rateOf(exploration.findings[0])).toBe('It does not always repeat: 5 of 10 replays (50%).');
});

test('a rule that broke only once is a finding, unless the shop was hurried then', async () => {
  let breaks = 0;
  const once = await exploreOnPaper((job) => (cancelsOnBack(job).rule && breaks++ === 0 ? cancelsOnBack : sound)(job));
  const hasShortTimeout = ({ ruleTimeoutsMs }) => 'money booked or refunded' in ruleTimeoutsMs;
  const slowAfterClose = await exploreOnPaper((job) =>
    hasShortTimeout(job) && has(job, 'close') && !has(job, 'back')
      ? { ...sound(job), status: 'broken', rule: 'money booked or refunded', detail: 'Not yet.' }
      : cancelsOnBack(job),
  );

  expect(once.findings).toMatchObject([{ replays: 10, repeats: 0 }]);
  expect(shapesIn(slowAfterClose)).toEqual(['pay, back 1, approve 1']);
  expect(slowAfterClose.stories.map(({ played }) => played.detail)).toContainEqual(expect.stringContaining('hurried'));
});

test('an exploration that is stopped keeps what it has found, shrunk or not', async () => {
  let hasBroken = false;
  const exploration = await exploreOnPaper((job) => {
    if (hasBroken) throw new Stopped();
    hasBroken = Boolean(cancelsOnBack(job).rule);
    return cancelsOnBack(job);
  });

  expect(exploration.findings).toMatchObject([{ isShrunk: false, replays: 0 }]);
  expect(concluded(exploration).exitCode).toBe(1);
});

test('stories that cannot be played make it inconclusive, never clean', async () => {
  const unplayedIf = (isLost) => (job) =>
    isLost(job) ? { ...sound(job), status: 'unplayed', failureClass: 'shop', detail: 'No Pay button.' } : sound(job);
  const ends = {
    clean: await exploreOnPaper(sound, { runs: 20 }),
    some: await exploreOnPaper(
      unplayedIf((job) => has(job, 'refresh')),
      { runs: 20 },
    ),
    most: await exploreOnPaper(unplayedIf(({ steps }) => steps.length > 2)),
    all: await exploreOnPaper(unplayedIf(() => true)),
    late: await exploreOnPaper(sound, { deadline: 1 }),
  };

  expect(Object.values(ends).map((exploration) => concluded(exploration).exitCode)).toEqual([0, 3, 3, 3, 3]);
  expect(ends.most.stories.length).toBeLessThan(20);
  expect(concluded(ends.late).text).toContain('Give more --minutes');
});

test('shards share out the stories of one seed', async () => {
  const storiesIn = async (shard) =>
    (await exploreOnPaper(sound, { runs: 20, shard })).stories.map(({ number, steps }) => ({ number, steps }));
  const byNumber = (stories) => stories.toSorted((a, b) => a.number - b.number);
  const shares = await Promise.all([1, 2, 3].map((current) => storiesIn({ current, total: 3 })));

  expect(shares.map(({ length }) => length)).toEqual([7, 7, 6]);
  expect(byNumber(shares.flat())).toEqual(byNumber(await storiesIn(undefined)));
});

test('the progress line gives the time left, by the pace or by --minutes', () => {
  const stories = Array.from({ length: 30 }, () => ({ played: { startedAt: 0 } }));
  const state = { stories, planned: 120, findings: [{}], pendingShrinks: 0, scouted: {}, budget: {} };

  expect(progressLine(state, 20_000)).toBe('  30 of 120 stories, 1 finding, about 60 s left');
  expect(progressLine({ ...state, planned: 20_000, pendingShrinks: 2, budget: { deadline: 620_000 } }, 20_000)).toBe(
    '  30 stories, 1 finding, 2 being shrunk, about 10 min left',
  );
  const first = { ...state, stories: stories.slice(0, 1), budget: { deadline: 30_000 } };
  expect(progressLine(first, 20_000)).toBe('  1 story, 1 finding, about 10 s left');
});

test('a flag that makes no sense is refused with what it takes', () => {
  const wrong = {
    seed: ['abc', '-1', ''],
    runs: ['0', '20001'],
    minutes: ['0', '1e3', '5m'],
    shard: ['0/3', '4/3', '2'],
  };

  for (const [flag, values] of Object.entries(wrong))
    for (const value of values) expect(() => readExploreFlags({ [flag]: value })).toThrow(`--${flag} must be`);
  expect(readExploreFlags({ minutes: '0,5', seed: '0' })).toMatchObject({ limitMs: 30_000, runs: 20_000, seed: 0 });
  expect(String(readExploreFlags({ shard: '2/3' }).seed)).toMatch(/^20\d{6}$/);
});
