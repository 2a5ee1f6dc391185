import { conclusionOf } from '../../cli/explore/conclusion';
import { dataOf } from '../../cli/explore/exploration-data';
import { Stopped } from '../../cli/explore/messages';
import { rateOf, summaryOf } from '../../cli/explore/summary';
import { harmOf } from '../../cli/explore/words';
import * as rules from '../../helpers/purchase/rules';
import { RULES } from '../../helpers/purchase/rules';
import { METHODS } from '../../helpers/settings/methods';
import { expect, test } from '../support/fixtures';
import { exploreOnPaper, PAPER_FAULTS, playOnPaper, soundOnPaper } from '../support/paper-shop';

const RECORD = { errors: [], flows: [] };
const TIMED_OUT = { status: 'unplayed', failureClass: 'set-up', detail: 'No answer within 60 s.' };

/** Explores a sound shop whose results `change` may alter, and returns the content of exploration.json. */
async function explored(change, runs = 20) {
  const exploration = await exploreOnPaper((job) => ({ ...playOnPaper(soundOnPaper, job), ...change(job) }), { runs });
  const conclusion = conclusionOf(exploration, RECORD);
  return dataOf({ exploration, record: RECORD, table: METHODS, conclusion, files: new Map() });
}
const kindsOf = ({ steps }) => steps.map((step) => step.do).join(' ');

test('an exploration in which each rule was checked somewhere is clean', async () => {
  const unheard = { notChecked: ['money booked or refunded (the shop was never notified)'] };

  expect(await explored((job) => kindsOf(job).includes('close') && unheard)).toMatchObject({
    result: 'clean',
    exitCode: 0,
    rulesNeverChecked: [],
    notChecked: [{ text: unheard.notChecked[0], stories: expect.any(Number) }],
  });
});

test('an exploration in which a rule was never checked is not clean, and names it', async () => {
  const uncounted = { notChecked: ['fulfilled once (the books count no fulfilments)'] };

  expect(await explored((job) => kindsOf(job).includes('approve') && uncounted)).toMatchObject({
    result: 'partly checked',
    exitCode: 0,
    rulesNeverChecked: ['fulfilled once'],
  });
});

test('the summary counts many rules that were never checked, and lists what each needs', async () => {
  const names = RULES.filter(({ needs }) => needs).map(({ name }) => name);
  const notChecked = [`${names.join('; ')} (the adapter gives no orders)`];
  const exploration = await exploreOnPaper((job) => ({ ...playOnPaper(soundOnPaper, job), notChecked }), { runs: 3 });
  const conclusion = conclusionOf(exploration, RECORD);

  expect(summaryOf({ exploration, record: RECORD, table: METHODS, conclusion, files: new Map() })).toMatch(
    new RegExp(`\\n  shipped is captured +orders with shipped\\n.*No scenario could check ${names.length} of the`, 's'),
  );
});

test('the summary and the data list what was folded into a finding', async () => {
  const play = (job) => playOnPaper(PAPER_FAULTS['knows only the first attempt'], job);
  const exploration = await exploreOnPaper(play, { runs: 1 });
  const conclusion = conclusionOf(exploration, RECORD);
  const outcome = { exploration, record: RECORD, table: METHODS, conclusion, files: new Map() };

  expect(summaryOf(outcome)).toMatch(/Finding 1\. Money taken but not booked.*Likely the same fault.*Charged twice: /s);
  expect(dataOf(outcome).findings).toMatchObject([{ folded: [{ rule: 'charged once' }] }]);
});

test('the summary names the scenario and the step that were played only at the second try', async () => {
  let plays = 0;
  const failsOnce = (job) =>
    kindsOf(job) === 'pay pay approve approve' && plays++ === 0 && { ...TIMED_OUT, stoppedAt: 3 };
  const exploration = await exploreOnPaper((job) => ({ ...playOnPaper(soundOnPaper, job), ...failsOnce(job) }), {
    runs: 1,
  });
  const conclusion = conclusionOf(exploration, RECORD);

  expect(summaryOf({ exploration, record: RECORD, table: METHODS, conclusion, files: new Map() })).toMatch(
    /second try:\n +1 × No answer within 60 s\.\n +Scenario: +start paying with iDEAL, start again .*\n +At: +step 4, approve the second\n/,
  );
});

for (const hasPassTime of [false, true]) {
  test(`the result ${hasPassTime ? 'does not say' : 'says'} that no time passed in the shop`, async () => {
    const exploration = await exploreOnPaper((job) => playOnPaper(soundOnPaper, job), {}, { hasPassTime });
    const { text, word, exitCode } = conclusionOf(exploration, RECORD);

    expect(exploration.scenarios.some((job) => kindsOf(job).includes('wait'))).toBe(true);
    expect([word, exitCode, text.includes('no time passed in the shop')]).toEqual(['clean', 0, !hasPassTime]);
  });
}

test('each rule has a heading for its findings', () => {
  const checkedAtOnce = Object.values(rules).filter((value) => typeof value === 'string');
  const names = [...RULES.map(({ name }) => name), ...checkedAtOnce];

  expect(checkedAtOnce).toContain('provider accepts requests');
  expect(names.filter((name) => harmOf(name) === name)).toEqual([]);
});

test('the data has the notes, and the reason of each scenario that was not played', async () => {
  const data = await explored((job) => (kindsOf(job).includes('close') ? TIMED_OUT : { notes: ['Its own price'] }));

  expect(data).toMatchObject({ result: 'inconclusive', exitCode: 3, notes: [{ text: 'Its own price' }] });
  expect(data.stories).toContainEqual(expect.objectContaining(TIMED_OUT));
});

for (const [name, failing] of [
  ['after paying', /approve.* shop/],
  ['before the checkout', /^shop/],
  ['a second time', /shop.* shop/],
  ['between two checkouts', /(pay|visit-menu) .*shop .*(pay|visit-menu|revisit)/],
]) {
  test(`an action that fails ${name} is left out there, and listed`, async () => {
    const data = await explored((job) => failing.test(kindsOf(job)) && TIMED_OUT, 60);

    expect(data).toMatchObject({ result: 'partly checked', exitCode: 0 });
    expect(data.leftOut).toEqual([expect.stringContaining(`${name}: ${TIMED_OUT.detail}`)]);
  });
}

for (const [name, failing] of [
  ['a further attempt after paying', /approve(?!.*new-purchase).* (pay|visit-menu)\b/],
  ['opening the checkout again after paying', /approve.* revisit/],
]) {
  test(`if ${name} shows nothing, that is inconclusive and no other scenario tries it`, async () => {
    const data = await explored((job) => failing.test(kindsOf(job)) && TIMED_OUT, 60);

    expect(data).toMatchObject({ exitCode: 3, leftOut: [`${name}: ${TIMED_OUT.detail}`] });
    expect(data.stories.map(({ status }) => status)).toEqual(Array(60).fill('held'));
  });
}

test('an action that never works makes the exploration inconclusive', async () => {
  expect(await explored((job) => kindsOf(job).includes('shop') && TIMED_OUT)).toMatchObject({
    exitCode: 3,
    actions: [],
  });
});

const hasStaff = ({ steps }, wanted) => steps.some((step) => step.do === 'staff' && wanted(step));

test('a part refund that fails is left out, and full refunds are still played', async () => {
  const data = await explored((job) => hasStaff(job, ({ amount }) => amount) && TIMED_OUT);

  expect(data).toMatchObject({ result: 'partly checked', leftOut: [`a part refund: ${TIMED_OUT.detail}`] });
  expect(data.stories).toContainEqual(expect.objectContaining({ story: expect.stringContaining('staff refund it') }));
});

test('an operation that never works is left out, and makes the exploration inconclusive', async () => {
  const data = await explored((job) => hasStaff(job, ({ operation }) => operation === 'ship') && TIMED_OUT);

  expect(data).toMatchObject({ exitCode: 3, operations: ['cancel', 'refund'] });
  expect(data.stories.filter(({ status }) => status !== 'held')).toEqual([]);
});

test("an operation under the shop's own name is played once its probe has worked", async () => {
  const { scenarios } = await exploreOnPaper((job) => playOnPaper(soundOnPaper, job), {}, { operations: ['archive'] });

  expect(scenarios.some((job) => hasStaff(job, ({ operation }) => operation === 'archive'))).toBe(true);
});

test('a scenario that is cut off makes the exploration inconclusive', async () => {
  let plays = 0;
  const exploration = await exploreOnPaper((job) => {
    if (++plays > 20) throw new Stopped();
    return playOnPaper(soundOnPaper, job);
  });
  exploration.stop = 'time';

  expect(conclusionOf(exploration, RECORD)).toMatchObject({ exitCode: 3, text: expect.stringContaining('not ended') });
});

test('replays that could not be played do not lower the rate of a finding', async () => {
  let hasBroken = false;
  const play = (job) => {
    const played = { ...playOnPaper(PAPER_FAULTS['cancels on Back'], job), ...(hasBroken && TIMED_OUT) };
    hasBroken ||= played.status === 'broken';
    return played;
  };

  expect(rateOf((await exploreOnPaper(play)).findings[0])).toBe('It could not be played again.');
});
