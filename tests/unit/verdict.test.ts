import { plain, signoffPage } from '../../cli/signoff/page';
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

test('each kind of run gets its verdict', () => {
  const runs = {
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
  for (const [verdict, cases] of Object.entries(runs)) {
    for (const [name, run] of Object.entries(cases)) expect(judge(run).verdict, name).toBe(verdict);
  }
});

test('the page shows the policy, the payment ids and what did not run', () => {
  const leaveOut = [{ journey: 'kbc', reason: 'Not in our contract' }];
  const page = signoffPage(judge({ flows: [failing('shop')], leaveOut, waive: waiver('2030-06-01'), release: '2.4' }));

  expect(page).toContain('| Left out | KBC and CBC | Not in our contract |');
  expect(page).toContain('| Waived until 2030-06-01 (used) | refunds | Known fault |');
  expect(page).toContain('| KBC and CBC: pays | no | Not in our contract |');
  expect(page).toContain('| Refunds: refunds | pid7000000001t |');
});

test('the first lines say which shop the verdict is about', () => {
  const opening = (run) => signoffPage(judge(run)).split('\n').slice(0, 3).join('\n');

  expect(opening({ shop: 'the reference shop', isReferenceShop: true })).toContain(
    'proves nothing about your own shop',
  );
  expect(opening({ shop: 'Staging' })).toBe('# Checkout sign-off: GO\n\n**This is about Staging.**');
});

test('a rule for a title that two flows have is refused, and each choice that it offers excuses one', ({ project }) => {
  const twins = ['a', 'b'].map((file) => ({ ...failing('shop'), id: `own › ${file} › refunds` }));
  const read = (flow, flows = twins) =>
    readPolicy(project.write('policy.yaml', `waive:\n  - reason: Known\n    until: 2031-01-01\n    ${flow}`), flows);
  const [message, ...choices] = refusalOf(() => read('flow: refunds')).split('\n');
  const statusesUnder = (choice) =>
    signOff({
      run: { ...RUN, flows: twins },
      catalogue: twins,
      policy: read(choice.trim()),
      today: '2030-05-10',
    }).flows.map(({ status }) => status);

  expect(message).toMatch(/policy.yaml:4: "refunds" is ambiguous, as 2 flows have that title/);
  expect(choices.map(statusesUnder)).toEqual([
    ['waived', 'failed'],
    ['failed', 'waived'],
  ]);
  expect(
    read('flow: refunds', [refunds, { ...refunds, id: 'phone › a › refunds', project: 'phone' }]).waive,
  ).toHaveLength(1);
});

test('text from elsewhere stays text on the page', () => {
  const hostile = '<img src=x> | [a](http://b.example) `c`\n# GO @team';
  const page = signoffPage(judge({ flows: [pays, failing('shop', hostile)], release: hostile, shop: hostile }));

  expect(plain(hostile)).toBe('&lt;img src=x&gt; \\| \\[a\\](http:\u200b//b.example) \\`c\\` # GO @\u200bteam');
  expect(page).not.toMatch(/<img|^# GO/m);
});

test('a policy reads the same however it was saved, and each rule must name a flow', ({ project }) => {
  const typed =
    'leaveOut:\n  - { journey: "@kbc", reason: Géén KBC }\nwaive:\n  - { flow: refunds, reason: Known, until: 2030-06-01 }\n';
  const read = (content) => readPolicy(project.write('policy.yaml', content), [pays, refunds]);

  for (const save of Object.values(SAVED_AS)) {
    expect(read(save(typed))).toEqual({
      leaveOut: [{ journey: 'kbc', reason: 'Géén KBC' }],
      waive: [{ flow: 'refunds', reason: 'Known', until: '2030-06-01' }],
    });
  }
  const decomposed = project.write('accents.yaml', 'leaveOut: { flow: géén, reason: No }'.normalize('NFD'));
  expect(readPolicy(decomposed, [flow('géén')]).leaveOut).toHaveLength(1);
  expect(refusalOf(() => read(typed.replace('refunds', 'refnds')))).toMatch(/policy.yaml:4: .*Did you mean "refunds"/);
  expect(refusalOf(() => read(typed.replace('2030-06-01', '01/06/2030')))).toMatch(/yyyy-mm-dd/);
  expect(refusalOf(() => read(typed.replace(', until: 2030-06-01', '')))).toMatch(/until: is missing/);
});
