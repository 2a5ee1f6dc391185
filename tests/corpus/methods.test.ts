import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';
import { ROUTES, without } from '../support/proxy';
import { flowIn, shareCases } from '../support/shared-cases';

const PAGE = 'url: wallet.jsf, approve: text=Ja, decline: text=Nee';
const scenarioPayingWith = (method, shopper = '{}') =>
  `title: own ${method}\nshopper: ${shopper}\norder: { amount: 5, currency: EUR }
attempts: [{ method: ${method}, bank: approve }]\nexpect: { order: authorized }`;

/** Plays a provider with a method that the harness does not know, which has a request field and a page of its own. */
async function withWallet(call, forward) {
  if (ROUTES.start.test(call.route) && call.body.includes('NEW_WALLET')) {
    if (JSON.parse(call.body).wallet_id !== 7) return { status: 400, body: '{"messages":["wallet_id is missing"]}' };
    const answer = await forward({ ...call, body: '{"method":"EPS"}' });
    return { ...answer, body: answer.body.replace('standin/EPS.html', 'wallet.jsf') };
  }
  const answer = await forward({ ...call, url: call.url.replace('wallet.jsf', 'standin/EPS.html') });
  return { ...answer, body: answer.body.replace('>Approve<', '>Ja<').replace('>Decline<', '>Nee<') };
}

test.describe('on the sandbox only the methods that the sandbox file describes run, unknown ones included:', () => {
  const OUTCOMES = {
    'a payment that is approved at NEW_WALLET is authorized': 'passed',
    'a payment that is stopped at NEW_WALLET is canceled': 'passed',
    'own New Wallet': 'passed',
    'a payment by ELV is authorized at once': 'passed',
    'a payment that is approved at PayPal is authorized':
      "The sandbox file does not describe PAYPAL. Give its page's url, approve and decline under methods.PAYPAL.",
    'a payment by SEPA direct debit is authorized at once':
      'The sandbox file does not describe SEPA_DIRECT_DEBIT. Give it under methods.SEPA_DIRECT_DEBIT.',
  };
  const test = shareCases(async ({ project, sandboxWith }) => {
    await sandboxWith(withWallet);
    project.write(
      'sandbox.yaml',
      `methods:\n  NEW_WALLET: { ${PAGE}, country: AT }\n  ELV:\nrequests: { NEW_WALLET: { wallet_id: 7 } }`,
    );
    project.write('flows/scenarios/wallet.yaml', scenarioPayingWith('New Wallet'));
    return project.flows(['--grep=NEW_WALLET|own New|ELV|approved at PayPal|by SEPA', '--workers=1', '--trace=off']);
  });

  test('no other flow is declared for them', ({ result: { flows, output } }) => {
    expect(flows.map(({ title }) => title).sort(), output).toEqual(Object.keys(OUTCOMES).sort());
  });

  for (const [title, outcome] of Object.entries(OUTCOMES)) {
    test(title, ({ result }) => {
      const { status, detail } = flowIn(result, title);

      expect(detail ?? status).toBe(outcome);
    });
  }
});

test.describe('the provider is not blamed for a method', () => {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', `methods: { NEW_WALLET: { ${PAGE} } }`);
    project.write('flows/scenarios/abroad.yaml', scenarioPayingWith('kbc', '{ address: { country: JP } }'));
    return project.flows(['--grep=approved at NEW_WALLET|own kbc', '--trace=off', '--workers=1']);
  });

  test('that the stand-in lacks', ({ result }) => {
    expect(flowIn(result, 'approved at NEW_WALLET')).toMatchObject({
      status: 'not applicable',
      detail: 'The stand-in does not have NEW_WALLET.',
    });
  });

  test("that is not offered in the shopper's country", ({ result }) => {
    expect(flowIn(result, 'own kbc')).toMatchObject({
      failureClass: 'set-up',
      detail: expect.stringMatching(/^KBC is not offered for this order in JP. Give the shopper a country that has it/),
    });
  });
});

test.describe('where the provider does not offer a method,', () => {
  const CASES = [
    [
      'a card brand under account.lacks is not run',
      'an Amex card',
      { status: 'not applicable', detail: 'The account lacks AMEX (account.lacks).' },
    ],
    [
      'a required flow of a method under account.lacks is skipped, so that a sign-off misses it',
      'an approved KBC',
      { status: 'skipped', detail: 'The account lacks KBC (account.lacks).' },
    ],
    [
      'CBC under account.lacks is not run',
      'an approved CBC',
      { status: 'not applicable', detail: 'The account lacks CBC (account.lacks).' },
    ],
    [
      'a refund flow that pays with a method under account.lacks is not run',
      'refunded in full',
      { status: 'not applicable', detail: 'The account lacks KBC (account.lacks).' },
    ],
    [
      'a method under account.offers fails as contract drift',
      'an approved iDEAL',
      {
        failureClass: 'contract drift',
        detail: 'Start a payment: IDEAL is no longer offered in NL, though it is in account.offers.',
      },
    ],
  ];
  const test = shareCases(async ({ project, sandboxWith }) => {
    await sandboxWith(without(['KBC', 'CBC', 'IDEAL', 'AMEX']));
    project.write('sandbox.yaml', 'account: { offers: [IDEAL], lacks: [kbc, CBC, Amex] }');
    return project.flows([`--grep=${CASES.map(([, title]) => title).join('|')}`, '--trace=off', '--workers=1']);
  });

  for (const [name, title, expected] of CASES)
    test(name, ({ result }) => expect(flowIn(result, title)).toMatchObject(expected));
});

test('each purchase of a flow gets a sample shopper to whom its method is offered', async ({ project }) => {
  project.useOwnFlowsOnly();
  project.writeFlow(
    'own',
    `test('three countries', async ({ shopper, bank }) => {
      for (const method of ['ideal', 'kbc', 'giropay']) {
        await bank.approves(await shopper.paysWith(method));
        await expect(shopper).toSee('paid');
      }
    });`,
  );

  expect(await project.failuresOf(['three countries'])).toBe('');
});

test('PayPal is not run on a shop that does not list its methods', async ({ project }) => {
  project.useShop(`{ ...${GIFT_SHOP}(), methods: undefined }`);
  const { flows, output } = await project.flows(['--grep=approved at PayPal', '--trace=off']);

  expect(flows, output).toMatchObject([{ status: 'not applicable', detail: 'The shop does not offer paypal.' }]);
});
