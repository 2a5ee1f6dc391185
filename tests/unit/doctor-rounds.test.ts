import { checkCards } from '../../cli/doctor/checks/cards';
import { checkMethods } from '../../cli/doctor/checks/methods';
import { checkCapture } from '../../cli/doctor/checks/money';
import { checkSettlingTime } from '../../cli/doctor/checks/settling-time';
import { conclusionOf } from '../../cli/doctor/conclusion';
import { miss, notTried, ok } from '../../cli/doctor/finding';
import { Report } from '../../cli/doctor/report';
import { Rounds } from '../../cli/doctor/rounds';
import { expect } from '../support/fixtures';
import { test } from '../support/probe';
import { onPayments, ROUTES, without } from '../support/proxy';

/** Runs checks in rounds. Each gets the probe, and how often it has run before. */
async function inRounds(probe, runs) {
  const lines = [];
  const report = new Report(String, (line) => lines.push(line));
  const counts = runs.map(() => 0);
  const checks = runs.map((run, index) => ({
    section: `Check ${index}`,
    run: async () => run(probe, counts[index]++),
  }));
  await new Rounds(probe.doctor, report, new AbortController().signal, 0).run(() => checks);
  const { draft } = probe.doctor;
  const conclusion = conclusionOf(report.findings, draft, { name: 'the sandbox', isStandin: false });
  return { ...conclusion, learned: draft.learned, counts, output: lines.join('\n') };
}

/** A check that finds these in turn, and then keeps finding the last. */
const finding =
  (...inTurn) =>
  ({ doctor }, count) =>
    doctor.report(inTurn[count] ?? inTurn.at(-1));
const pageSize = (size) => miss(`A page holds ${size} tokens.`, { tokens: { pageSize: size } });
const FINE = ok('Fine');

for (const [what, inTurn, expected] of [
  ['nothing is run once', [FINE], { counts: [1], learned: {}, exitCode: 0 }],
  ['a correction twice records it', [pageSize(5)], { counts: [2], learned: { tokens: { pageSize: 5 } }, exitCode: 1 }],
  ['a correction once records nothing', [pageSize(5), FINE], { counts: [2], learned: {}, exitCode: 0 }],
  ['a miss once does not count it', [miss('Down'), FINE], { counts: [2], learned: {}, exitCode: 0 }],
  ['a miss twice counts it', [miss('Down')], { counts: [2], learned: {}, exitCode: 1 }],
  [
    'a correction after an outage confirms it in a third round',
    [miss('Down'), pageSize(5)],
    { counts: [3], learned: { tokens: { pageSize: 5 } }, exitCode: 1 },
  ],
  ['another correction each time is inconclusive', [4, 5, 6].map(pageSize), { counts: [3], learned: {}, exitCode: 3 }],
]) {
  test(`a check that finds ${what}`, async ({ probeWith }) => {
    const { counts, learned, exitCode } = await inRounds(await probeWith(), [finding(...inTurn)]);

    expect({ counts, learned, exitCode }).toEqual(expected);
  });
}

test('a failure that does not come back is a note, and is never printed as a miss', async ({ probeWith }) => {
  const { output } = await inRounds(await probeWith(), [finding(miss('Down'), FINE)]);

  expect(output).toContain('note  Not seen again, so it does not count: Down');
  expect(output).not.toContain('MISS');
});

test('a later check is repeated only if a correction that it used has gone', async ({ probeWith }) => {
  expect((await inRounds(await probeWith(), [finding(pageSize(5), FINE), finding(FINE)])).counts).toEqual([2, 2]);
  expect((await inRounds(await probeWith(), [finding(pageSize(5)), finding(FINE)])).counts).toEqual([2, 1]);
});

test('what was found before the limit is confirmed, and the limit is a miss', async ({ probeWith }) => {
  const payForever = ({ doctor }) => {
    for (;;) doctor.countPayment();
  };
  const probe = await probeWith();

  expect(await inRounds(probe, [finding(pageSize(5)), payForever])).toMatchObject({
    learned: { tokens: { pageSize: 5 } },
    output: expect.stringContaining('MISS  The limit of 300 payments'),
  });
  expect(probe.doctor.payments).toBe(300);
});

test('the last line counts the checks that were not tried', async ({ probeWith }) => {
  const { text } = await inRounds(await probeWith(), [finding(notTried('No KBC'))]);

  expect(text).toBe('No misses on the sandbox. 1 check(s) were not tried.');
});

/** Returns a proxy's `play`, and a check. The first does `faulty` in the runs of the second that `when` picks. */
function during(when, faulty, check) {
  let isFaulty = false;
  const run = (probe, count) => {
    isFaulty = when(count);
    return check(probe);
  };
  return { play: (call, forward) => (isFaulty ? faulty(call, forward) : forward()), run };
}
const WHEN = { first: (count) => count === 0, later: (count) => count > 0, always: () => true };
const refusingStarts = (isRefused) => (call, forward) =>
  ROUTES.start.test(call.route) && isRefused(call) ? { status: 400, body: '{"messages":["No"]}' } : forward();
const refusingAmex = refusingStarts(({ body }) => body.includes('AMEX'));

for (const [when, amex, exitCode] of [
  ['first', undefined, 0],
  ['later', undefined, 3],
  ['always', 'none', 1],
]) {
  test(`Amex is ${amex ? 'dropped' : 'kept'} if it is refused in these rounds: ${when}`, async ({ probeWith }) => {
    const { play, run } = during(WHEN[when], refusingAmex, checkCards);
    const result = await inRounds(await probeWith(play), [run]);

    expect([result.learned.cards.amex, result.exitCode], result.output).toEqual([amex, exitCode]);
  });
}

const DROPPED = 'cards:\n  amex: none # set by the doctor, which tries it again on each run\n';

for (const [what, file, play, amex, said] of [
  [
    'the doctor dropped is taken back once it works',
    DROPPED,
    undefined,
    'confirmed',
    'works now, so its flows can run',
  ],
  [
    'the doctor dropped stays dropped while it fails',
    DROPPED,
    refusingAmex,
    undefined,
    'tried again, and does not work',
  ],
  ['the user set to none is only said to work', 'cards: { amex: none }', undefined, undefined, 'change that value to'],
]) {
  test(`a card that ${what}`, async ({ probeWith }) => {
    const { learned, output, exitCode } = await inRounds(await probeWith(play, {}, { file }), [checkCards]);

    expect([learned.cards.amex, exitCode]).toEqual([amex, 0]);
    expect(output).toMatch(RegExp(`note {2}cards.amex is none.*${said}`));
  });
}

test('no card is dropped if a card that worked fails after it too', async ({ probeWith }) => {
  let isDown = false;
  const probe = await probeWith(refusingStarts(({ body }) => (isDown ||= body.includes('AMEX'))));

  await expect(checkCards(probe)).rejects.toMatchObject({ status: 400 });
  expect(probe.doctor.draft.learned).toEqual({});
});

test('a card whose payment does not settle in time is a miss, and is kept', async ({ probeWith }) => {
  const keepingOpen = onPayments((payment) => {
    if (payment.method === 'AMEX') payment.authorization.state = 'STARTED';
  });
  const { learned, exitCode } = await inRounds(await probeWith(keepingOpen), [checkCards]);

  expect([learned.cards.amex, exitCode]).toEqual([undefined, 1]);
});

for (const [when, lacks] of [
  ['first', undefined],
  ['later', undefined],
  ['always', ['CBC']],
]) {
  test(`CBC is ${lacks ? '' : 'not '}recorded as lacking if it is gone in these rounds: ${when}`, async ({
    probeWith,
  }) => {
    const { play, run } = during(WHEN[when], without(['CBC']), checkMethods);

    expect((await inRounds(await probeWith(play), [run])).learned.account.lacks).toEqual(lacks);
  });
}

test('no method is recorded as lacking if none works', async ({ probeWith }) => {
  const refusingAll = refusingStarts(() => true);
  const down = (call, forward) =>
    call.route.endsWith('/methods') ? { status: 200, body: '[]' } : refusingAll(call, forward);
  const { learned, exitCode } = await inRounds(await probeWith(down), [checkMethods]);

  expect({ learned, exitCode }).toEqual({ learned: {}, exitCode: 1 });
});

test('nothing about the methods is learned from a separate stand-in', async ({ probeWith }) => {
  const probe = await probeWith(without(['CBC']), {}, { target: 'standin' });

  expect((await inRounds(probe, [checkMethods])).learned).toEqual({});
});

const checkVisaCapture = (probe) => checkCapture(probe, probe.card('visa'));

test('a default capture that shows late is not taken for none', async ({ probeWith }) => {
  const hiding = onPayments((payment) => void delete payment.captures);
  const { play, run } = during(WHEN.first, hiding, checkVisaCapture);

  expect((await inRounds(await probeWith(play), [run])).learned).toEqual({});
});

test('an account without a default capture is recorded', async ({ probeWith }) => {
  const { learned } = await inRounds(await probeWith(undefined, { capture: 'none' }), [checkVisaCapture]);

  expect(learned).toEqual({ account: { capture: 'none' } });
});

for (const [what, settlingMs, learned] of [
  ['one slow round', [9000, 100], {}],
  ['two slow rounds', [9000, 8000], { timeouts: { pending: 12 } }],
]) {
  test(`timeouts.pending after ${what}`, async ({ probeWith }) => {
    const settling = (probe, count) => {
      probe.doctor.recordSettling(settlingMs[count]);
      return checkSettlingTime(probe);
    };

    expect((await inRounds(await probeWith(undefined, {}, { file: '' }), [settling])).learned).toEqual(learned);
  });
}
