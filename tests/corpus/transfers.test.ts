import { expect, test } from '../support/fixtures';
import { compiled, required } from '../support/project';
import { onAnswer, onPayments, ROUTES, together } from '../support/proxy';
import { scenarioOf } from '../support/scenarios';
import { shareCases, shopFailure } from '../support/shared-cases';

const SHOPS = compiled('tests/support/transfer-shops');
const PASSED = { status: 'passed' };
const TIMEOUTS = 'timeouts: { page: 3, payment: 3, pending: 0.3 }\n';

const paidLater = (method) => `pay: ${method}, see: pending, money-arrives, see: paid`;
const notRun = (reason) => ({ status: 'not applicable', detail: expect.stringMatching(reason) });

/**
 * Declares a test for each case of `{ name, server, ends }`, and plays them all in one worker. A case has `steps` and maybe
 * `more` for a scenario, or the body of a `flow`. The provider can tell the cases apart by their `cents`.
 */
function playCases(cases, { methods = undefined, play = undefined } = {}) {
  const test = shareCases(async ({ project, sandboxWith }) => {
    if (play) await sandboxWith(play);
    project.write('sandbox.yaml', TIMEOUTS);
    project.useOwnFlowsOnly(`shop: ${SHOPS}.transferShop(${methods ? JSON.stringify(methods) : ''})`);
    const flows = cases.map(({ name, server = 'TransferShop', steps, more, cents = 95, flow, ends }, index) => {
      const file = steps && project.write(`${index}.yaml`, scenarioOf(steps, more).replace('.95', `.${cents}`));
      return `test${ends.failureClass ? '.fail' : ''}(${JSON.stringify(name)}, async ({ play, shopper, bank, merchant }) => {
        ${SHOPS}.switchTo(${SHOPS}.${server});
        ${flow ?? `await play(readScenario(${JSON.stringify(file)}, {}));`}
      });`;
    });
    const reader = `const { readScenario } = ${required('dist/fixtures/scenarios/file/read-scenario')};`;
    project.writeFlow('transfers', [reader, ...flows].join('\n'));
    const played = await project.flows(['--trace=off', '--workers=1']);
    if (played.flows.length !== cases.length) throw new Error(played.output);
    return played.flows.map((flow) => ({ name: flow.title, flow }));
  });
  for (const { name, ends } of cases)
    test(name, ({ played }) => expect(played.flow, played.flow.detail).toMatchObject(ends));
}

test.describe('on the stand-in', () => {
  playCases([
    { name: 'a transfer is paid once its money arrives', steps: paidLater('bank-transfer'), ends: PASSED },
    { name: 'a debit is paid through the menu', server: 'MenuShop', steps: paidLater('sepa-debit'), ends: PASSED },
    {
      name: 'a shop may say pending before it has started the payment',
      server: 'ScriptShop',
      steps: 'pay: sepa-debit, approve, money-arrives',
      more: 'expect: { order: authorized }',
      ends: PASSED,
    },
    {
      name: 'instructions need not match an outcome',
      server: 'InstructionsShop',
      steps: 'pay: bank-transfer, money-arrives, see: paid',
      ends: PASSED,
    },
    {
      name: 'an authorized transfer need not show paid',
      steps: 'pay: bank-transfer',
      more: 'expect: { order: authorized }',
      ends: PASSED,
    },
    {
      name: 'a queue that takes AUTHORIZED for paid is caught before the money arrives',
      server: 'HastyShop',
      steps: 'pay: bank-transfer, money-arrives',
      ends: shopFailure(/still waiting for the money/),
    },
    {
      name: 'a shop that misses the money is caught',
      server: 'DeafShop',
      steps: 'pay: bank-transfer, money-arrives',
      ends: shopFailure(/pending/),
    },
    {
      name: 'a click that starts no transfer fails',
      server: 'IdleShop',
      steps: 'pay: bank-transfer',
      ends: { failureClass: 'shop', detail: expect.stringContaining('neither a bank nor an outcome') },
    },
    {
      name: 'no money arrives for a payment that the bank approves',
      flow: "await bank.transfers(await merchant.collects('KBC'));",
      ends: { failureClass: 'set-up', detail: expect.stringContaining('is no bank transfer or debit') },
    },
  ]);
});

const CENTS = { linked: 11, forbidden: 12, neverPaid: 13, refused: 14, skipped: 15 };
const INSTRUCTIONS = { status: 200, headers: { 'content-type': 'text/html' }, body: 'Transfer the amount.' };

/** Plays a sandbox that treats each case differently, by the cents of its order. */
function sandboxByCents() {
  const centsOf = new Map();
  const is = (call, name) =>
    [...centsOf].some(([key, cents]) => cents === CENTS[name] && (call.url + call.body).includes(key));
  const only = (name, play) => (call, forward) => (is(call, name) ? play(call, forward) : forward());
  const answering = (route, answer) => (call, forward) => (route.test(call.route) ? answer : forward());
  const linking = onAnswer(ROUTES.start, (started, { headers }) => ({
    ...started,
    status: 'REDIRECTED_FOR_AUTHORIZATION',
    urls: [{ purpose: 'REDIRECT', method: 'GET', url: `http://${headers.host}/instructions` }],
  }));
  const startingInMenu = async (call, forward) => {
    if (call.route !== 'GET /ps/menu') return forward();
    const headers = { ...call.headers, 'content-type': 'application/x-www-form-urlencoded' };
    await forward({ method: 'POST', url: call.url.replace('?', '/pay?'), headers, body: 'method=BANK_TRANSFER' });
    return INSTRUCTIONS;
  };
  return together([
    onAnswer(
      ROUTES.createOrder,
      ({ order_key }, { body }) => void centsOf.set(order_key, JSON.parse(body).amount % 100),
    ),
    answering(/instructions/, INSTRUCTIONS),
    only('linked', linking),
    only('skipped', startingInMenu),
    only('forbidden', answering(/payment-paid/, { status: 403 })),
    only('refused', answering(ROUTES.start, { status: 400, body: '{"messages":["iban is missing"]}' })),
    only(
      'neverPaid',
      onPayments((payment) => Object.assign(payment.captures[0], { state: 'STARTED' })),
    ),
  ]);
}

test.describe('on a sandbox that cannot reach the shop', () => {
  const linked = { steps: 'pay: bank-transfer, see: pending, money-arrives', cents: CENTS.linked, ends: PASSED };
  playCases(
    [
      { name: 'the harness tells the shop of the money', steps: paidLater('sepa-debit'), ends: PASSED },
      { name: "a shop may link to the provider's instructions", ...linked },
      { name: 'the menu may link to instructions', server: 'MenuShop', ...linked },
      { name: 'the menu may start the transfer itself', server: 'MenuShop', ...linked, cents: CENTS.skipped },
      {
        name: 'a merchant who may not reconcile is told so',
        steps: 'pay: bank-transfer, money-arrives',
        cents: CENTS.forbidden,
        ends: notRun(/may not reconcile/),
      },
      {
        name: 'money that the provider never shows is no pass',
        steps: 'pay: bank-transfer, money-arrives',
        cents: CENTS.neverPaid,
        ends: { status: 'inconclusive', detail: expect.stringContaining('does not show its money') },
      },
      {
        name: 'a debit that the menu cannot start names the setting',
        server: 'MenuShop',
        steps: 'pay: sepa-debit',
        cents: CENTS.refused,
        ends: notRun(/requests\.SEPA_DIRECT_DEBIT.*iban is missing/),
      },
    ],
    { play: sandboxByCents() },
  );
});

test.describe('on a shop that does not list transfers', () => {
  playCases(
    [
      { name: 'a scenario with one is not run', steps: 'pay: bank-transfer', ends: notRun(/does not offer/) },
      {
        name: 'a shopper can choose one in the menu',
        server: 'MenuShop',
        flow: `await shopper.goesToMenu();
          const payment = await shopper.paysInMenu('bank-transfer');
          await expect(shopper).toSee('pending');
          await bank.transfers(payment);
          await expect(shopper).toSee('paid');`,
        ends: PASSED,
      },
    ],
    { methods: ['kbc'] },
  );
});
