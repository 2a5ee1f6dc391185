import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';
import { ROUTES, without } from '../support/proxy';

const PAGE = 'url: wallet.jsf, approve: text=Ja, decline: text=Nee';
const ticket = (method, shopper = '{}') =>
  `title: own ${method}\nshopper: ${shopper}\norder: { amount: 5, currency: EUR }
attempts: [{ method: ${method}, bank: approve }]\nexpect: { order: authorized }`;

/** A provider with a method that we have never heard of. It takes a field of its own, and has a page of its own. */
async function withWallet(call, forward) {
  if (ROUTES.start.test(call.route) && call.body.includes('NEW_WALLET')) {
    if (JSON.parse(call.body).wallet_id !== 7) return { status: 400, body: '{"messages":["wallet_id is missing"]}' };
    const answer = await forward({ ...call, body: '{"method":"EPS"}' });
    return { ...answer, body: answer.body.replace('standin/EPS.html', 'wallet.jsf') };
  }
  const answer = await forward({ ...call, url: call.url.replace('wallet.jsf', 'standin/EPS.html') });
  return { ...answer, body: answer.body.replace('>Approve<', '>Ja<').replace('>Decline<', '>Nee<') };
}

test('on the sandbox a method runs once the sandbox file describes it, also one that we do not know', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith(withWallet);
  project.write(
    'sandbox.yaml',
    `methods:\n  NEW_WALLET: { ${PAGE}, country: AT }\n  ELV:\nrequests: { NEW_WALLET: { wallet_id: 7 } }`,
  );
  project.write('flows/scenarios/wallet.yaml', ticket('New Wallet'));
  const { flows, output } = await project.flows([
    '--grep=NEW_WALLET|own New|ELV|approved at PayPal|SEPA',
    '--workers=1',
    '--trace=off',
  ]);

  expect(Object.fromEntries(flows.map(({ title, status, detail }) => [title, detail ?? status])), output).toEqual({
    'a payment that is approved at NEW_WALLET is authorized': 'passed',
    'a payment that is stopped at NEW_WALLET is canceled': 'passed',
    'own New Wallet': 'passed',
    'a payment by ELV is authorized at once': 'passed',
    'a payment that is approved at PayPal is authorized': expect.stringMatching(
      /url, approve and decline under methods.PAYPAL/,
    ),
    'a payment by SEPA direct debit is authorized at once': expect.stringMatching(/under methods.SEPA_DIRECT_DEBIT/),
  });
});

test('a method that the stand-in or the country lacks is not blamed on the provider', async ({ project }) => {
  project.write('sandbox.yaml', `methods: { NEW_WALLET: { ${PAGE} } }`);
  project.write('flows/scenarios/abroad.yaml', ticket('kbc', '{ address: { country: JP } }'));
  const { flows, output } = await project.flows([
    '--grep=approved at NEW_WALLET|own kbc',
    '--trace=off',
    '--workers=1',
  ]);

  expect(flows, output).toMatchObject([
    { status: 'not applicable', detail: 'The stand-in does not have NEW_WALLET.' },
    { failureClass: 'set-up', detail: expect.stringMatching(/^KBC is not offered for this order in JP/) },
  ]);
});

test('a method under account.lacks is not run, and one that has vanished fails', async ({ project, sandboxWith }) => {
  await sandboxWith(without(['KBC', 'CBC', 'IDEAL', 'AMEX']));
  project.write('sandbox.yaml', 'account: { offers: [IDEAL], lacks: [kbc, CBC, Amex] }');
  const { flows, output } = await project.flows([
    '--grep=an approved (KBC|CBC|iDEAL)|an Amex card|refunded in full',
    '--trace=off',
    '--workers=1',
  ]);

  expect(
    flows.map(({ status, failureClass, detail }) => `${failureClass ?? status}: ${detail}`),
    output,
  ).toEqual([
    'not applicable: The account lacks AMEX (account.lacks).',
    'contract drift: Start a payment: IDEAL is no longer offered in NL, though it is in account.offers.',
    // A sign-off misses what is skipped.
    'skipped: The account lacks KBC (account.lacks).',
    'not applicable: The account lacks CBC (account.lacks).',
    'not applicable: The account lacks KBC (account.lacks).',
  ]);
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

  expect(await project.complaintsAbout(['three countries'])).toBe('');
});

test('a shop is asked for a further method only if it lists it', async ({ project }) => {
  project.useShop(`{ ...${GIFT_SHOP}(), methods: undefined }`);
  const { flows, output } = await project.flows(['--grep=approved at PayPal', '--trace=off']);

  expect(flows, output).toMatchObject([{ status: 'not applicable', detail: 'The shop does not offer paypal.' }]);
});
