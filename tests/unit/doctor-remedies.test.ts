import { checkCards } from '../../cli/doctor/checks/cards';
import { checkMenu } from '../../cli/doctor/checks/menu';
import { checkMethods } from '../../cli/doctor/checks/methods';
import { checkCapture, checkRefund } from '../../cli/doctor/checks/money';
import { checkSubscriptions } from '../../cli/doctor/checks/subscriptions';
import { findingForError } from '../../cli/doctor/finding';
import { hostQuestion, startQuestion } from '../../cli/doctor/questions';
import { tryWithRemedies } from '../../cli/doctor/remedies';
import { FlowError } from '../../helpers/basics/errors';
import { OPERATIONS } from '../../helpers/provider/operations';
import { expect } from '../support/fixtures';
import { test } from '../support/probe';
import { onAnswer, onPayments, ROUTES, together } from '../support/proxy';

// The errors come from the real client, so a test fails if one loses its code. No test looks at a message's words.

const refusing =
  (route, status, isWrong = () => true, message = 'No') =>
  (call, forward) =>
    route.test(call.route) && isWrong(call) ? { status, body: JSON.stringify({ messages: [message] }) } : forward();
const isAnonymous = ({ headers }) => !headers.authorization;
const editingStart = (from, to) => (call, forward) =>
  forward(ROUTES.start.test(call.route) ? { ...call, body: call.body.replace(from, to) } : call);
const needsLongYear = together([
  refusing(ROUTES.start, 400, ({ body }) => !/"year":"\d{4}"/.test(body)),
  editingStart('"year":"20', '"year":"'),
]);
const linkingTo = (url) => onAnswer(ROUTES.start, ({ urls }) => void Object.assign(urls[0], { url }));

/** Does `play` until the first authenticate call. */
function untilAuthenticated(play) {
  let isAuthenticated = false;
  return (call, forward) => {
    isAuthenticated ||= call.route.endsWith('/authenticate');
    return isAuthenticated ? forward() : play(call, forward);
  };
}
const canceling = onPayments(({ authorization }) => void Object.assign(authorization, { state: 'CANCELED' }));

const withCard = (name) => ['card', (probe) => probe.collect(probe.card(name))];
const withMethod = (name) => [name, (probe) => probe.collect(name)];
const authenticating = [
  'card',
  async (probe) => probe.provider.simulator.authenticate((await probe.start(probe.card('threeDs2'))).next),
];
const CREDENTIALS = { wire: { simulatorCredentials: true } };
const AUTHENTICATE_FIRST = { wire: { authenticateBeforeCompletion: true } };
const LONG_YEAR = { wire: { expiryYearDigits: 4 } };

for (const [provider, play, [subject, experiment], fixes] of [
  ['wants credentials for wait-for', refusing(ROUTES.waitFor, 401, isAnonymous), withMethod('KBC'), [CREDENTIALS]],
  ['wants credentials for KBC', refusing(/generators\/kbc/, 403, isAnonymous), withMethod('KBC'), [CREDENTIALS]],
  ['wants credentials for a PaRes', refusing(/pares-gen/, 401, isAnonymous), withCard('threeDs1'), [CREDENTIALS]],
  ['wants credentials for 3DS v2', refusing(/complete-auth/, 401, isAnonymous), withCard('threeDs2'), [CREDENTIALS]],
  ['wants a year of four digits', needsLongYear, withCard('threeDs1'), [LONG_YEAR]],
  [
    'refuses to complete 3DS v2 before an authenticate call',
    untilAuthenticated(refusing(/complete-auth/, 400)),
    withCard('threeDs2'),
    [AUTHENTICATE_FIRST],
  ],
  [
    'cancels a card payment without an authenticate call',
    untilAuthenticated(canceling),
    withCard('threeDs2'),
    [AUTHENTICATE_FIRST],
  ],
  [
    'takes only one spelling of the force flag',
    refusing(/authenticate$/, 400, ({ body }) => body.includes('force_authentication')),
    authenticating,
    [{ wire: { forceFlags: 'forceAuthentication' } }],
  ],
  [
    'names a missing field in its refusal',
    together([
      refusing(ROUTES.start, 422, ({ body }) => !body.includes('shopper_email'), "'shopper_email' may not be null"),
      editingStart(/,"shopper_email":"[^"]*"/, ''),
    ]),
    withMethod('KBC'),
    [{ requests: { KBC: { shopper_email: 'shopper@example.com' } } }],
  ],
  [
    'differs in two ways',
    together([needsLongYear, refusing(ROUTES.waitFor, 401, isAnonymous)]),
    withCard('threeDs1'),
    [LONG_YEAR, CREDENTIALS],
  ],
]) {
  test(`the doctor finds the settings for a provider that ${provider}`, async ({ probeWith }) => {
    const { remedies } = await tryWithRemedies(await probeWith(play), subject, experiment);

    expect(remedies.map(({ fix }) => fix)).toEqual(fixes);
  });
}

test('a wrong final state is tried again only for a card', async ({ probeWith }) => {
  const probe = await probeWith(canceling);

  await expect(tryWithRemedies(probe, ...withMethod('KBC'))).rejects.toMatchObject({ code: 'wrong-final-state' });
  expect(probe.doctor.payments).toBe(1);
});

test('if a remedy gets further and then fails, the later failure is thrown', async ({ probeWith }) => {
  const probe = await probeWith(together([needsLongYear, refusing(/pares-gen/, 404)]));

  await expect(tryWithRemedies(probe, ...withCard('threeDs1'))).rejects.toMatchObject({
    operation: OPERATIONS.generatePaRes,
  });
});

test('if a remedy fails in the same call, the first failure is thrown', async ({ probeWith }) => {
  const probe = await probeWith(together([needsLongYear, refusing(ROUTES.start, 422)]));

  await expect(tryWithRemedies(probe, ...withCard('threeDs1'))).rejects.toMatchObject({ status: 400 });
});

test('a card whose payment ends in the wrong state is set to none', async ({ probeWith }) => {
  const cancelingAmex = onPayments((payment) => {
    if (payment.method === 'AMEX') payment.authorization.state = 'CANCELED';
  });
  const probe = await probeWith(cancelingAmex, { cards: { 341111111111111: 'challenge' } });
  await checkCards(probe);

  expect(probe.doctor.draft.learned.cards.amex).toBe('none');
});

// These URLs are only checked against the allowed hosts. Nothing opens them.
for (const [url, unknownHost] of [
  ['https://bank.invalid/pay', 'bank.invalid'],
  ['http://bank.invalid./pay', 'bank.invalid'],
  ['ftp://bank.invalid/pay', undefined],
  ['no address', undefined],
]) {
  test(`a link to ${url} is refused, and ${unknownHost ? 'names a' : 'names no'} host to list`, async ({
    probeWith,
  }) => {
    const probe = await probeWith(linkingTo(url));

    await expect(probe.start('KBC')).rejects.toMatchObject({ code: 'url-refused', unknownHost });
  });
}

test('the question about an unknown host does not depend on the check that met it', async ({ probeWith }) => {
  const error = await (await probeWith(linkingTo('https://bank.invalid/pay'))).start('KBC').catch((thrown) => thrown);

  expect(findingForError('KBC', error).question).toBe(hostQuestion('bank.invalid'));
});

test('an unlisted method counts as offered if its payment starts, even on an unknown host', async ({ probeWith }) => {
  const unlisted = onAnswer(/\/payments\/methods$/, (listed) => listed.filter(({ method }) => method !== 'KBC'));
  const isKbc = ({ body }) => body.includes('"KBC"');
  const elsewhere = (call, forward) => (isKbc(call) ? linkingTo('https://bank.invalid/')(call, forward) : forward());
  const probe = await probeWith(together([unlisted, elsewhere]));
  await checkMethods(probe);

  expect(probe.doctor.draft.learned.account.offers).toContain('KBC');
});

test("the place of the 3RI block is taken from the provider's refusal", async ({ probeWith }) => {
  const isMisplaced = ({ body }) => body.includes('three_ri_authentication');
  const probe = await probeWith(
    together([
      refusing(ROUTES.start, 400, isMisplaced, 'Did you mean threeRiData?'),
      editingStart('threeRiData', 'three_ri_authentication'),
    ]),
  );
  await checkSubscriptions(probe, probe.card('threeDs2'));

  expect(probe.doctor.draft.learned).toEqual({ wire: { threeRiBlock: 'threeRiData' } });
});

for (const [call, route, question] of [
  ['the start', ROUTES.start, startQuestion('KBC')],
  ['the refund', ROUTES.refund, 'Why does "Refund the payment" fail'],
  ['wait-for', ROUTES.waitFor, `Why does "${OPERATIONS.waitFor}" fail`],
]) {
  test(`if ${call} of a KBC payment gets 404, the question is about that call`, async ({ probeWith }) => {
    const error = await checkRefund(await probeWith(refusing(route, 404))).catch((thrown) => thrown);

    expect(findingForError('KBC', error).question).toContain(question);
  });
}

test('no status is learned from a route that also refuses a valid call', async ({ probeWith }) => {
  const probe = await probeWith(refusing(ROUTES.capture, 404));

  await expect(checkCapture(probe, probe.card('visa'))).rejects.toMatchObject({ status: 404 });
  expect(probe.doctor.draft.learned).toEqual({});
});

test('the status of a refusal is learned from a route that takes a valid call', async ({ probeWith }) => {
  const probe = await probeWith(refusing(ROUTES.capture, 422, ({ body }) => body.includes('amount')));
  await checkCapture(probe, probe.card('visa'));

  expect(probe.doctor.draft.learned).toEqual({ refusals: { overCapture: [422] } });
});

test("an order without the menu's address is a miss", async ({ probeWith }) => {
  const probe = await probeWith(onAnswer(ROUTES.createOrder, (order) => void delete order.url));
  await checkMenu(probe);

  expect(probe.doctor.findings).toMatchObject([{ status: 'miss' }]);
});

test("the provider is not asked about a proxy's refusal", () => {
  const error = new FlowError('set-up', 'The proxy answered 407.', { code: 'proxy-refused' });

  expect(findingForError('KBC', error)).toEqual({ status: 'miss', text: 'KBC: The proxy answered 407.' });
});
