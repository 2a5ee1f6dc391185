import { conclusionOf } from '../../cli/explore/conclusion';
import { readExploreFlags } from '../../cli/explore/flags';
import { foldCounterexamples } from '../../cli/explore/folding';
import { shapeOf } from '../../cli/explore/generator/shape';
import { Stopped } from '../../cli/explore/messages';
import { Progress, progressLine } from '../../cli/explore/progress';
import { Shrinker } from '../../cli/explore/shrinker';
import { rateOf } from '../../cli/explore/summary';
import { firstInvalidStep } from '../../fixtures/scenarios/step-order';
import { expect, test } from '../support/fixtures';
import {
  exploreOnPaper,
  PAPER_FAULTS,
  playOnPaper,
  REPERTOIRE,
  ruleBrokenOnPaper,
  soundOnPaper,
} from '../support/paper-shop';

const on = (newShop) => (job) => playOnPaper(newShop, job);
const sound = on(soundOnPaper);
const cancelsOnBack = on(PAPER_FAULTS['cancels on Back']);
const concluded = (exploration) => conclusionOf(exploration, { errors: [], flows: [] });
const shapesIn = ({ findings }) => findings.map(({ steps }) => shapeOf(steps));
const has = ({ steps }, kind) => steps.some((step) => step.do === kind);

for (const [name, newShop] of Object.entries(PAPER_FAULTS).filter((_, index) => index % 4 === 0)) {
  test(`on a shop that ${name}, the finding is shrunk until no step can go, and confirmed`, async () => {
    const [finding] = (await exploreOnPaper(on(newShop), { maxFindings: 1 })).findings;
    const { steps, played } = finding;
    const shorter = steps.flatMap((step, index) => (step.do === 'pay' ? [] : [steps.toSpliced(index, 1)]));

    expect(finding).toMatchObject({ isShrunk: true, replays: 5, repeats: 5 });
    expect(ruleBrokenOnPaper(newShop, steps)).toBe(played.rule);
    expect(steps.length).toBeLessThanOrEqual(6);
    expect(shorter.filter((fewer) => !firstInvalidStep(fewer) && ruleBrokenOnPaper(newShop, fewer))).toEqual([]);
  });
}

test('scenarios that shrink to one rule and shape are one finding, and another fault stays apart', async () => {
  const other = on(PAPER_FAULTS['mails on a refresh']);
  const exploration = await exploreOnPaper((job) => (other(job).rule ? other(job) : cancelsOnBack(job)));

  expect(shapesIn(exploration).sort()).toEqual(['pay, approve 1, refresh 1', 'pay, back 1, approve 1']);
  expect(exploration.findings.every(({ occurrences }) => occurrences > 1)).toBe(true);
  expect(concluded(exploration)).toMatchObject({ exitCode: 1, text: '2 findings in 120 scenarios' });
});

// Each of these faults shows in several shrunk scenarios.
for (const fault of ['books only on a visit', 'knows only the first attempt']) {
  test(`a shop that ${fault} has one finding, with the other scenarios folded into it`, async () => {
    const exploration = await exploreOnPaper(on(PAPER_FAULTS[fault]), { runs: 20 });
    const [finding] = exploration.findings;

    expect(exploration.findings).toHaveLength(1);
    expect(exploration.foldedInto(finding).length).toBeGreaterThan(0);
    expect(exploration.occurrencesOf(finding)).toBe(exploration.explored.filter((each) => each.finding).length);
  });
}

for (const faults of [
  ['ignores a chargeback', 'ignores a failed capture'],
  ['takes a pending transfer for paid', 'does not wait until safe'],
  ['takes any return for paid', 'cancels for good at a failure'],
]) {
  test(`a shop that ${faults.join(' and ')} has two findings`, async () => {
    const [first, second] = faults.map((fault) => on(PAPER_FAULTS[fault]));
    const exploration = await exploreOnPaper((job) => (second(job).rule ? second(job) : first(job)), { runs: 20 });

    expect(exploration.findings).toHaveLength(2);
  });
}

const shrunk = (repeats, ...kinds) => ({
  steps: [{ do: 'pay', method: 'ideal' }, ...['approve', ...kinds].map((kind) => ({ do: kind, attempt: 1 }))],
  played: { rule: 'fulfilled once' },
  ...{ replays: 10, repeats, unplayedReplays: 0 },
});

test('a scenario that breaks the rule of a race only now and then is folded into that race', () => {
  const [flaky, steady, race] = [shrunk(2, 'refresh'), shrunk(10, 'back'), shrunk(10, 'notify-with-return')];

  expect([...foldCounterexamples([flaky, steady, race])]).toEqual([
    [steady, []],
    [race, [flaky]],
  ]);
});

for (const [what, breaksAgain] of Object.entries({ 'does not': false, does: true })) {
  test(`a race is the finding if a plain purchase met it by chance, and ${what} while the race is shrunk`, async () => {
    const [plain, race] = [shrunk(0).steps, shrunk(0, 'notify-with-return').steps];
    const broken = { status: 'broken', rule: 'fulfilled once' };
    const breaking = [shapeOf(race)];
    const replay = async (steps) => (breaking.includes(shapeOf(steps)) ? broken : { status: 'held' });
    const shrinker = new Shrinker(REPERTOIRE, replay, 1);

    const byChance = await shrinker.findingFor({ steps: plain, played: broken });
    if (breaksAgain) breaking.push(shapeOf(plain));
    const scheduled = await shrinker.findingFor({ steps: race, played: broken });

    expect(scheduled).toMatchObject({ steps: race, repeats: 5, replays: 5 });
    expect([...foldCounterexamples(shrinker.findings)]).toEqual([[scheduled, [byChance]]]);
  });
}

test('a race stays in its finding if the rule breaks only now and then without it', async () => {
  const [plain, race] = [shrunk(0).steps, shrunk(0, 'notify-with-return').steps];
  const broken = { status: 'broken', rule: 'fulfilled once' };
  let plainPlays = 0;
  const breaks = (steps) =>
    steps.some((step) => step.do === 'notify-with-return') ||
    (shapeOf(steps) === shapeOf(plain) && plainPlays++ % 2 === 0);
  const shrinker = new Shrinker(REPERTOIRE, async (steps) => (breaks(steps) ? broken : { status: 'held' }), 1);

  const finding = await shrinker.findingFor({ steps: [...race, { do: 'refresh', attempt: 1 }], played: broken });

  expect(finding).toMatchObject({ steps: race, repeats: 5, replays: 5, isShrunk: true });
});

test('a race is folded into a fault that its notifications show without a race', () => {
  const [race, repeated] = [shrunk(10, 'notify-twice'), shrunk(10, 'notify', 'notify')];

  expect([...foldCounterexamples([race, repeated])]).toEqual([[repeated, [race]]]);
});

const neverBooks = on(() => Object.assign(soundOnPaper(), { book() {} }));

test('a finding from a probe is counted against the probes', async () => {
  expect(concluded(await exploreOnPaper(neverBooks, { maxFindings: 1 })).text).toBe('1 finding in 17 plain scenarios');
});

test('probes and generated scenarios are counted separately', async () => {
  expect(concluded(await exploreOnPaper(neverBooks, { runs: 3 })).text).toBe(
    '1 finding in 17 plain scenarios and 3 others',
  );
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

test('a rule that broke only once is a finding', async () => {
  let breaks = 0;
  const play = (job) => (cancelsOnBack(job).rule && breaks++ === 0 ? cancelsOnBack : sound)(job);

  expect((await exploreOnPaper(play)).findings).toMatchObject([{ replays: 10, repeats: 0 }]);
});

test('a rule that breaks only with a short timeout is no finding', async () => {
  const hasShortTimeout = ({ ruleTimeoutsMs }) => 'money booked or refunded' in ruleTimeoutsMs;
  const slowAfterClose = await exploreOnPaper((job) =>
    hasShortTimeout(job) && has(job, 'close') && !has(job, 'back')
      ? { ...sound(job), status: 'broken', rule: 'money booked or refunded', detail: 'Not yet.' }
      : cancelsOnBack(job),
  );

  expect(shapesIn(slowAfterClose)).toEqual(['pay, back 1, approve 1']);
  expect(slowAfterClose.scenarios.map(({ played }) => played.detail)).toContainEqual(
    expect.stringContaining('with a shortened timeout'),
  );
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

test('a sound shop is clean', async () => {
  expect(concluded(await exploreOnPaper(sound, { runs: 20 }))).toMatchObject({ word: 'clean', exitCode: 0 });
});

const unplayedIf = (isLost) => (job) =>
  isLost(job) ? { ...sound(job), status: 'unplayed', failureClass: 'shop', detail: 'No Pay button.' } : sound(job);
const UNPLAYABLE = {
  some: [(job) => has(job, 'decline'), { runs: 20 }],
  all: [() => true],
};

for (const [share, [isLost, budget]] of Object.entries(UNPLAYABLE)) {
  test(`an exploration is inconclusive if ${share} scenarios cannot be played`, async () => {
    const exploration = await exploreOnPaper(unplayedIf(isLost), budget);

    expect(concluded(exploration)).toMatchObject({ word: 'inconclusive', exitCode: 3 });
  });
}

test('an exploration stops early, inconclusive, if most scenarios cannot be played', async () => {
  const exploration = await exploreOnPaper(unplayedIf(({ steps }) => steps.length > 2));

  expect(concluded(exploration).exitCode).toBe(3);
  expect(exploration.stop).toBe('unplayable');
  expect(exploration.scenarios.length).toBeLessThan(20);
});

test('an exploration whose time is up before its first scenario is inconclusive', async () => {
  expect(concluded(await exploreOnPaper(sound, { deadline: 1 }))).toMatchObject({
    exitCode: 3,
    text: 'inconclusive: the time was up before the first scenario. Raise --minutes',
  });
});

test('shards divide the scenarios of one seed', async () => {
  const scenariosIn = async (shard) =>
    (await exploreOnPaper(sound, { runs: 20, shard })).scenarios.map(({ number, steps }) => ({ number, steps }));
  const byNumber = (scenarios) => scenarios.toSorted((a, b) => a.number - b.number);
  const shares = await Promise.all([1, 2, 3].map((current) => scenariosIn({ current, total: 3 })));

  expect(shares.map(({ length }) => length)).toEqual([7, 7, 6]);
  expect(byNumber(shares.flat())).toEqual(byNumber(await scenariosIn(undefined)));
});

const played = (count) => Array.from({ length: count }, () => ({ played: { startedAt: 0 } }));
const PROGRESS = {
  '30 of 120 scenarios, 1 finding, about 60 s left': {},
  '30 scenarios, 1 finding, 2 being shrunk, about 10 min left': {
    planned: 20_000,
    pendingShrinks: 2,
    budget: { deadline: 620_000 },
  },
  '1 scenario, 1 finding, about 10 s left': { scenarios: played(1), budget: { deadline: 30_000 } },
};

for (const [line, changes] of Object.entries(PROGRESS)) {
  test(`the progress line says "${line}"`, () => {
    const state = { scenarios: played(30), planned: 120, findings: [{}], pendingShrinks: 0, discovery: {}, budget: {} };

    expect(progressLine({ ...state, ...changes }, 20_000)).toBe(`  ${line}`);
  });
}

test('a log gets a progress line only when that has changed', () => {
  const [log, lines] = [console.log, []];
  const progress = new Progress({ scenarios: [], findings: [], planned: 5, budget: {} });
  console.log = (line) => lines.push(line);
  try {
    progress.show();
    progress.show();
  } finally {
    console.log = log;
    progress.end();
  }

  expect(lines).toEqual(['  Playing plain scenarios to see what the shop supports']);
});

const WRONG_FLAGS = {
  seed: ['abc', '-1', ''],
  runs: ['0', '20001'],
  minutes: ['0', '1e3', '5m'],
  shard: ['0/3', '4/3', '2'],
};

for (const [flag, values] of Object.entries(WRONG_FLAGS)) {
  for (const value of values) {
    test(`--${flag}="${value}" is refused with what it takes`, () => {
      expect(() => readExploreFlags({ [flag]: value })).toThrow(`--${flag} must be`);
    });
  }
}

test('--minutes takes a decimal comma, and lifts the limit on runs', () => {
  expect(readExploreFlags({ minutes: '0,5' })).toMatchObject({ limitMs: 30_000, runs: 20_000 });
});

test('0 is a seed', () => {
  expect(readExploreFlags({ seed: '0' }).seed).toBe(0);
});

test("a shard's default seed is a date", () => {
  expect(String(readExploreFlags({ shard: '2/3' }).seed)).toMatch(/^20\d{6}$/);
});
