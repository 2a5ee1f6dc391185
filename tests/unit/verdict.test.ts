import { escapeMarkdown, signoffPage } from '../../cli/signoff/page';
import { readPolicy } from '../../cli/signoff/policy';
import { signOff } from '../../cli/signoff/verdict';
import { expect, test } from '../support/fixtures';
import { refusalOf, SAVED_AS } from '../support/saved-as';

const flow = (title, status = 'passed', more = {}) => ({
  id: `own › a › ${title}`,
  project: 'own',
  title,
  journey: title === 'pays' ? 'kbc' : 'refunds',
  status,
  rerun: 'npm start',
  payments: ['pid7000000001t'],
  durationMs: 1,
  ...more,
});
const [pays, refunds] = [flow('pays'), flow('refunds')];
const failing = (failureClass, detail = 'Wrong.') => flow('refunds', 'failed', { failureClass, detail });
const RUN = {
  formatVersion: 1,
  target: 'sandbox',
  host: 'secure.sandbox.pay.cm.com',
  versions: { node: '20' },
  startedAt: '2030-05-10T01:00:00.000Z',
  finishedAt: '2030-05-10T01:05:00.000Z',
  wasInterrupted: false,
  errors: [],
  flows: [pays, refunds],
};
const judge = ({ leaveOut = [], waive = [], isRehearsal = false, today = '2030-05-10', ...run }) =>
  signOff({ run: { ...RUN, ...run }, catalogue: [pays, refunds], policy: { leaveOut, waive }, isRehearsal, today });
const waiver = (until) => [{ flow: 'refunds', reason: 'Known fault', until }];

const RUNS = {
  go: {
    'all passed': {},
    'one cannot run on the sandbox': { flows: [pays, flow('refunds', 'not applicable')] },
    'a journey is left out': { flows: [pays], leaveOut: [{ journey: 'refunds', reason: 'No refunds' }] },
    'a failure is waived until today': { flows: [pays, failing('shop')], waive: waiver('2030-05-10') },
  },
  rehearsal: { 'the stand-in, on request': { target: 'standin', isRehearsal: true } },
  'no-go': {
    'a wrong outcome': { flows: [pays, failing('wrong payment outcome')] },
    'drift, and the rest is missing': { flows: [failing('contract drift')], wasInterrupted: true },
    'a failure on the stand-in': { flows: [pays, failing('shop')], target: 'standin', isRehearsal: true },
    'the waiver has expired': { flows: [pays, failing('shop')], waive: waiver('2030-05-09') },
    'it has expired since the flows ran': {
      flows: [pays, failing('shop')],
      waive: waiver('2030-05-10'),
      today: '2030-05-11',
    },
  },
  inconclusive: {
    'the stand-in': { target: 'standin' },
    'filtered out': { flows: [pays] },
    'filtered out, and waived': { flows: [pays], waive: waiver('2031-01-01') },
    skipped: { flows: [pays, flow('refunds', 'skipped')] },
    'a flow is inconclusive': { flows: [pays, flow('refunds', 'inconclusive')] },
    'a flow is inconclusive, and waived': {
      flows: [pays, flow('refunds', 'inconclusive')],
      waive: waiver('2031-01-01'),
    },
    'inconclusive once in two repeats': { flows: [pays, refunds, flow('refunds', 'inconclusive')] },
    flaky: { flows: [pays, flow('refunds', 'flaky')] },
    'failed once in two repeats': { flows: [pays, refunds, failing('shop')] },
    'snapshots were rewritten': { skipsSnapshots: true },
    'left out under another policy': { flows: [pays, flow('refunds', 'left out')] },
    interrupted: { wasInterrupted: true },
    'one shard of two': { shard: { current: 1, total: 2 } },
    'nothing ran': { flows: [] },
    'all is left out': { leaveOut: [{ journey: 'kbc' }, { journey: 'refunds' }] },
    'the sandbox was down': { flows: [pays, failing('sandbox unavailable')] },
    'an error outside the flows': { errors: [{ failureClass: 'set-up', detail: 'Shard 2 of 3 is missing.' }] },
  },
};

for (const [verdict, cases] of Object.entries(RUNS)) {
  for (const [name, run] of Object.entries(cases)) {
    test(`the verdict is ${verdict}: ${name}`, () => {
      expect(judge(run).verdict).toBe(verdict);
    });
  }
}

for (const [name, flows, isExpected] of [
  ['a flow that is absent from the run', [pays], true],
  ['a flow that was skipped', [pays, flow('refunds', 'skipped')], false],
]) {
  test(`${name} ${isExpected ? 'gets' : 'does not get'} the hint about filters`, () => {
    expect(judge({ flows }).reasons).toEqual([
      '1 of 2 required flows did not run.',
      ...(isExpected ? [expect.stringMatching(/^Only the policy can leave a flow out/)] : []),
    ]);
  });
}

for (const [name, row] of Object.entries({
  'what the policy leaves out': '| Left out | KBC and CBC | Not in our contract |',
  'a waiver': '| Waived until 2030-06-01 (used) | refunds | Known fault |',
  'a flow that did not run': '| KBC and CBC: pays | no | Not in our contract |',
  "a flow's payment ids": '| Refunds: refunds | pid7000000001t |',
  'the versions': '| Versions | node 20 |',
  'the time of the run': '| Time (UTC) | 2030-05-10 01:00:00 to 2030-05-10 01:05:00 |',
})) {
  test(`the page shows ${name}`, () => {
    const leaveOut = [{ journey: 'kbc', reason: 'Not in our contract' }];
    const signoff = judge({ flows: [failing('shop')], leaveOut, waive: waiver('2030-06-01'), release: '2.4' });

    expect(signoffPage(signoff).split('\n')).toContain(row);
  });
}

for (const [run, scope] of [
  [{ shop: 'Staging' }, 'This is about Staging.'],
  [
    { shop: 'the reference shop', isReferenceShop: true },
    "This ran on the harness's reference shop. It proves nothing about your own shop.",
  ],
]) {
  test(`the page opens with the verdict and what it says about ${run.shop}`, () => {
    expect(signoffPage(judge(run)).split('\n').slice(0, 3)).toEqual(['# Checkout sign-off: GO', '', `**${scope}**`]);
  });
}

test.describe('A rule that names a flow by its title', () => {
  const twins = ['a', 'b'].map((file) => ({ ...failing('shop'), id: `own › ${file} › refunds` }));
  const read = (project, flow, flows = twins) =>
    readPolicy(project.write('policy.yaml', `waive:\n  - reason: Known\n    until: 2031-01-01\n    ${flow}`), flows);

  test('is refused if two flows have that title', ({ project }) => {
    expect(refusalOf(() => read(project, 'flow: refunds'))).toMatch(
      /policy.yaml:4: "refunds" is ambiguous, as 2 flows have that title/,
    );
  });

  test('is offered choices that each waive one of the two', ({ project }) => {
    const [, ...choices] = refusalOf(() => read(project, 'flow: refunds')).split('\n');
    const statusesUnder = (choice) =>
      signOff({
        run: { ...RUN, flows: twins },
        catalogue: twins,
        policy: read(project, choice.trim()),
        today: '2030-05-10',
      }).flows.map(({ status }) => status);

    expect(choices.map(statusesUnder)).toEqual([
      ['waived', 'failed'],
      ['failed', 'waived'],
    ]);
  });

  test('is accepted if one flow runs in two projects', ({ project }) => {
    const flows = [refunds, { ...refunds, id: 'phone › a › refunds', project: 'phone' }];

    expect(read(project, 'flow: refunds', flows).waive).toEqual([
      { flow: 'refunds', reason: 'Known', until: '2031-01-01' },
    ]);
  });
});

const MARKUP = '<img src=x> | [a](http://b.example) `c`\n# GO @team';

test('markup, links and mentions are escaped', () => {
  expect(escapeMarkdown(MARKUP)).toBe('&lt;img src=x&gt; \\| \\[a\\](http:\u200b//b.example) \\`c\\` # GO @\u200bteam');
});

test('markup in a failure, a release or a shop stays text on the page', () => {
  const page = signoffPage(judge({ flows: [pays, failing('shop', MARKUP)], release: MARKUP, shop: MARKUP }));

  expect(page).not.toMatch(/<img|^# GO/m);
});

test.describe('A policy', () => {
  const TYPED =
    'leaveOut:\n  - { journey: "@kbc", reason: Géén KBC }\nwaive:\n  - { flow: refunds, reason: Known, until: 2030-06-01 }\n';
  const read = (project, content) => readPolicy(project.write('policy.yaml', content), [pays, refunds]);

  for (const [name, save] of Object.entries(SAVED_AS)) {
    test(`reads the same when saved as ${name}`, ({ project }) => {
      expect(read(project, save(TYPED))).toEqual({
        leaveOut: [{ journey: 'kbc', reason: 'Géén KBC' }],
        waive: [{ flow: 'refunds', reason: 'Known', until: '2030-06-01' }],
      });
    });
  }

  test('matches a title whose accents are decomposed', ({ project }) => {
    const file = project.write('accents.yaml', 'leaveOut: { flow: géén, reason: No }'.normalize('NFD'));

    expect(readPolicy(file, [flow('géén')]).leaveOut).toHaveLength(1);
  });

  for (const [name, from, to, message] of [
    ['a misspelt flow', 'refunds', 'refnds', /policy.yaml:4: .*Did you mean "refunds"/],
    ['a date in another format', '2030-06-01', '01/06/2030', /yyyy-mm-dd/],
    ['a waiver without a date', ', until: 2030-06-01', '', /until: is missing/],
  ]) {
    test(`is refused for ${name}`, ({ project }) => {
      expect(refusalOf(() => read(project, TYPED.replace(from, to)))).toMatch(message);
    });
  }
});
