import { signoffPage } from '../../cli/signoff/page';
import { readPolicy } from '../../cli/signoff/policy';
import { signOff } from '../../cli/signoff/verdict';
import { RULES } from '../../helpers/purchase/rules';
import { expect, test } from '../support/fixtures';
import { flowRecord, runRecord } from '../support/records';

const ALL_RULES = RULES.map(({ name }) => name);
const ADAPTER = { methods: ['ideal', 'kbc'], hasBooks: true, hasOpenOrder: true };
const SHOWN = {
  methods: ['ideal'],
  declines: [],
  retries: [],
  races: [],
  refunds: [],
  rules: ALL_RULES,
  adapter: ADAPTER,
};
const pays = flowRecord('pays', 'passed', { subject: 'shop', journey: 'ideal', shown: SHOWN });
const kbc = (status, more = {}) => flowRecord('pays with KBC', status, { subject: 'shop', ...more });
const refunds = flowRecord('refunds', 'passed', { subject: 'provider', journey: 'refunds' });
const withoutBooks = {
  ...pays,
  notChecked: [`${ALL_RULES.join('; ')} (the shop gives no books)`],
  shown: { ...SHOWN, rules: [], adapter: { ...ADAPTER, hasBooks: false } },
};
const uncounted = { ...kbc('passed'), notChecked: ['fulfilled once (the books count no fulfilments)'] };

const judge = (flows, policy = {}, run = {}) =>
  signOff({
    run: runRecord({ flows, ...run }),
    catalogue: flows,
    policy: { leaveOut: [], waive: [], ...policy },
    today: '2030-05-10',
  });
const areaOf = ({ coverage }, wanted) => coverage.find(({ area }) => area === wanted);
const closerOf = (signoff, area, item) =>
  areaOf(signoff, area).gaps.find(({ notShown }) => notShown.includes(item)).closedBy;

test("a go counts the shop's flows apart from the provider's", () => {
  expect(judge([pays, refunds]).reasons).toEqual([
    'All 2 required flows passed first time on the sandbox: 1 on the shop, and 1 that only call the provider.',
  ]);
});

test("refunds at the provider are not shown as the shop's", () => {
  expect(signoffPage(judge([pays, refunds]))).toMatch(
    /^\| Refunds \| nothing \| a full refund, a part refund \| Give the adapter backOffice.refund.*^\| Refunds \| the provider only \| 1 \|/ms,
  );
});

test('the table comes before the reasons', () => {
  expect(signoffPage(judge([pays])).split('\n')[4]).toBe('| Area | Shown on the shop | Not shown | To close the gap |');
});

test("on the reference shop, the table first says that nothing of the user's shop was shown", () => {
  expect(signoffPage(judge([pays], {}, { isReferenceShop: true })).split('\n')[6]).toMatch(
    /^\| Your shop \| +\| everything/,
  );
});

test('a sign-off without flows on the shop says that it proves nothing about it', () => {
  expect(judge([refunds]).scope).toBe('No flow ran on Staging, so this proves nothing about it.');
});

test('a sign-off whose flows on the shop all do not apply is inconclusive', () => {
  expect(judge([refunds, kbc('not applicable')]).verdict).toBe('inconclusive');
});

for (const [name, flow, shown] of [
  ['passed', pays, ['ideal']],
  ['is flaky', { ...pays, status: 'flaky' }, []],
  ['is from an earlier release', flowRecord('pays'), []],
]) {
  test(`a flow that ${name} shows ${shown.length} methods`, () => {
    expect(areaOf(judge([flow]), 'methods').shown).toEqual(shown);
  });
}

test('what one shop showed does not count for another', () => {
  const { coverage } = judge([pays, kbc('passed', { project: 'outlet' })], {}, { hasSeveralShops: true });

  expect(coverage.filter(({ area }) => area === 'methods')).toMatchObject([
    { project: 'own', shown: ['ideal'] },
    { project: 'outlet', shown: [] },
  ]);
});

const WAIVE = [{ flow: 'pays with KBC', until: '2031-01-01' }];
const unnotified = { ...pays, shown: { ...SHOWN, adapter: { ...ADAPTER, isNotified: false } } };
const withAdapter = (more) => ({ ...pays, shown: { ...SHOWN, adapter: { ...ADAPTER, ...more } } });
const staffed = withAdapter({ operations: ['refund'] });
const failedRefund = kbc('failed', { journey: 'refunds' });
const notOnSandbox = { ...refunds, status: 'not applicable', detail: "It needs the stand-in's controls." };
const takesTransfers = withAdapter({ operations: [], methods: ['bank-transfer'] });
const notReconciled = kbc('not applicable', { journey: 'captures', detail: 'The merchant may not reconcile.' });
const lacking = (gives) => ({
  ...pays,
  notChecked: ['shipped is captured (any reason)'],
  shown: { ...SHOWN, rules: [], adapter: { ...ADAPTER, gives } },
});

test('flows that are not run for lack of a backOffice leave a go standing', () => {
  const needsStaff = kbc('not applicable', { journey: 'refunds', detail: 'The adapter has no backOffice.refund.' });

  expect(judge([pays, needsStaff]).verdict).toBe('go');
});

test('a transfer, which cannot be declined, is no gap among the declines', () => {
  const { gaps } = areaOf(judge([withAdapter({ methods: ['bank-transfer'] })]), 'declines');

  expect(gaps.flatMap(({ notShown }) => notShown)).not.toContain('bank-transfer');
});

for (const [name, flows, policy, area, item, closer] of [
  ['a method that the adapter does not list', [pays], {}, 'methods', 'card', /adapter's methods/],
  [
    'a journey that is left out',
    [pays, kbc('passed')],
    { leaveOut: [{ journey: 'kbc' }] },
    'methods',
    'kbc',
    /leaveOut/,
  ],
  ['a waived flow', [pays, kbc('failed')], { waive: WAIVE }, 'declines', 'kbc', /waive/],
  [
    'a method that the account lacks',
    [pays, kbc('not applicable', { detail: 'It lacks KBC.' })],
    {},
    'methods',
    'kbc',
    /It lacks KBC/,
  ],
  ['shards of an earlier release', [flowRecord('pays')], {}, 'methods', 'ideal', /Run the shards again/],
  ['a race on the sandbox', [pays], {}, 'races', 'never notified', /--rehearsal/],
  ['a shop that gets no notifications', [unnotified], {}, 'races', 'notified twice', /updateUrl/],
  ['a shop without books', [withoutBooks], {}, 'rules', 'paid only if authorized', /^Give the adapter orders\.$/],
  ['books without fulfilments', [pays, uncounted], {}, 'rules', 'fulfilled once', /fulfilments/],
  ['books that cannot say shipped', [lacking([])], {}, 'rules', 'shipped is captured', /adapter orders with shipped/],
  ['orders without shipped', [lacking(['orders'])], {}, 'rules', 'shipped is captured', /adapter orders with shipped/],
  ['orders that lack nothing', [lacking(['orders', 'shipped'])], {}, 'rules', 'shipped is captured', /^See why/],
  ['an adapter without backOffice', [pays], {}, 'captures', 'shipping a captured order', /backOffice.ship/],
  ['a back office without cancel', [staffed], {}, 'cancellations', 'canceling after payment', /backOffice.cancel/],
  ['a refund flow that failed', [staffed, failedRefund], {}, 'refunds', 'a full refund', /Fix what is listed/],
  [
    'a refund that stayed open',
    [staffed, notOnSandbox],
    {},
    'refunds',
    'a full refund',
    /did the provider complete this/,
  ],
  ['a chargeback on the sandbox', [staffed], {}, 'chargebacks', 'a chargeback', /--rehearsal/],
  ['a chargeback without backOffice', [pays], {}, 'chargebacks', 'a chargeback', /adapter a backOffice/],
  ['a shop that lists no transfer', [staffed], {}, 'transfers', 'money that arrives later', /bank-transfer among its/],
  [
    'a transfer that the sandbox did not let arrive',
    [takesTransfers, notReconciled],
    {},
    'transfers',
    'money that arrives later',
    /may not reconcile/,
  ],
]) {
  test(`the gap from ${name} names what closes it`, () => {
    expect(closerOf(judge(flows, policy), area, item)).toMatch(closer);
  });
}

for (const [name, flows, requireEveryRule, verdict] of [
  ['every rule was checked', [pays, refunds], true, 'go'],
  ['the shop gives no books', [withoutBooks], true, 'inconclusive'],
  ['one flow left a rule unchecked', [pays, uncounted], true, 'inconclusive'],
  ['no flow paid in the shop', [refunds], true, 'inconclusive'],
  ['the shop gives no books', [withoutBooks], false, 'go'],
]) {
  test(`with requireEveryRule: ${requireEveryRule}, the verdict is ${verdict} if ${name}`, ({ project }) => {
    const policy = readPolicy(project.write('policy.yaml', `requireEveryRule: ${requireEveryRule}`), flows);

    expect(judge(flows, policy).verdict).toBe(verdict);
  });
}
