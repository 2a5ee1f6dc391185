import { launchStandin } from '../../standin';
import { playAfterSale, posterShopWith } from '../support/after-sale-cases';
import { expect, test } from '../support/fixtures';
import { asSandbox, compiled, required } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases, shopFailure } from '../support/shared-cases';

const POSTER_SHOP = `${compiled('tests/support/after-sale-server')}.PosterShop`;
const SWITCHED = posterShopWith(
  { paidWhen: 'approved' },
  `Server: ${compiled('tests/support/switched-shops')}.SwitchedShop`,
);
const saying = (text) => expect.arrayContaining([expect.stringContaining(text)]);

/** Its return URL has the basket's number in place of its reference. */
const COUNTS_RETURNS = `class extends ${POSTER_SHOP} {
  returnUrl(query) {
    return super.returnUrl(new URLSearchParams({ reference: [...this.baskets.keys()].indexOf(query.get('reference')) }));
  }
  basketOf(reference) {
    return [...this.baskets.values()][reference] ?? super.basketOf(reference);
  }
}`;

/** Its queue takes a second, and drops a job that fails. */
const DROPS_FAILED_JOBS = `class extends ${POSTER_SHOP} {
  async handle(job) {
    setTimeout(() => this.exclusively(job).catch(() => {}), 1000).unref();
  }
}`;

/** It does not ask the provider when the shopper comes back. */
const TRUSTS_RETURN = `class extends ${POSTER_SHOP} {
  async onReturn(basket) {
    basket.orders.at(-1).state = 'paid';
  }
}`;

/** Only its return URL and its Update URL ask the provider, as in most WooCommerce gateways. */
const ASKS_ON_RETURN_ONLY = `class extends ${POSTER_SHOP} {
  async onVisit(basket, area) {
    if (area === 'return') await super.onVisit(basket, area);
  }
  async reply(request) {
    const reply = await super.reply(request);
    const isReturn = request.url.startsWith('/return');
    return isReturn ? ${compiled('tests/support/sound-shops')}.redirect(request.url.replace('/return', '/order')) : reply;
  }
}`;

const STRANGER = 'pay: ideal, approve: 1, new-purchase: other-shopper, reopen-return: 1';

const CASES = [
  {
    name: 'is not run if no call meets its failure',
    steps: 'pay: ideal, approve: 1, provider-fails: refund',
    expected: { status: 'not applicable', detail: expect.stringContaining('did not ask to refund') },
  },
  {
    name: 'goes on with a further try after a payment whose start got no answer',
    steps: 'provider-fails: start-payment\n    how: lost-answer, pay: ideal, approve: 1',
    expected: { status: 'passed', notes: saying('the shopper tried again') },
  },
  {
    name: 'passes if the shop waits for a slow answer',
    steps: 'pay: ideal, provider-fails: read-order\n    how: slow, approve: 1',
    expected: { status: 'passed' },
  },
  {
    name: "fails the read for the outcome, and not the queue's late read for the payment's start",
    steps: 'pay: ideal, provider-fails: read-order, approve: 1, close: 1',
    server: DROPS_FAILED_JOBS,
    isFaulty: true,
    expected: shopFailure(/^The provider took EUR 25.46, and the books say pending/),
  },
  {
    name: 'is inconclusive if the shop gives two purchases one order',
    steps: 'pay: ideal, new-purchase, pay: ideal, approve: 2',
    server: `class extends ${POSTER_SHOP} { basketOf() { return super.basketOf('the-only-basket'); } }`,
    expected: { status: 'inconclusive', detail: expect.stringContaining('belongs to two purchases') },
  },
  {
    name: 'notes a return URL that shows its order to whoever has it',
    steps: STRANGER,
    expected: { status: 'passed', notes: saying('It cannot be guessed') },
  },
  {
    name: 'fails on one that anybody can count up to',
    steps: STRANGER,
    server: COUNTS_RETURNS,
    isFaulty: true,
    expected: shopFailure(/^A page shows another shopper's name/),
  },
  {
    name: 'does not blame a shop that heard of a payment only before it settled',
    steps: 'pay: ideal, approve: 1, settle: 1, lose-notification: 1, refresh: 1',
    server: ASKS_ON_RETURN_ONLY,
    expected: { status: 'passed', notChecked: saying('neither a notification nor the shopper tells the shop') },
  },
  {
    name: 'passes if a forged return changes nothing',
    steps: 'pay: ideal, forge-return: 1, approve: 1',
    expected: { status: 'passed' },
  },
  {
    name: 'fails if a forged return pays the order',
    steps: 'pay: ideal, forge-return: 1',
    server: TRUSTS_RETURN,
    isFaulty: true,
    expected: shopFailure(/^The books say paid, and the provider has authorized nothing/),
  },
];

test.describe('a scenario', () => {
  const test = shareCases(({ project }) => {
    const cases = CASES.map(({ expected: _, ...given }, index) => {
      const file = project.write(`${index}.yaml`, scenarioOf(given.steps));
      return { server: POSTER_SHOP, ...given, shop: SWITCHED, file };
    });
    return playAfterSale(project, cases, 5);
  });

  for (const { name, expected } of CASES) test(name, ({ played }) => expect(played.flow).toMatchObject(expected));
});

test("on a stand-in that others use, a failure meets only the scenario's own order", async ({
  project,
  stopAfterTest,
}) => {
  const standin = stopAfterTest(await launchStandin());
  const file = project.write('ticket.yaml', scenarioOf('provider-fails: create-order, pay: ideal, approve: 1'));
  const adapter = posterShopWith({ paidWhen: 'approved' });
  // The adapter makes an order as another shop would, just when the failure is waiting.
  project.useShop(`((shop) => ({
    ...shop,
    start: (account) => shop.start((globalThis.account = account)),
    async startCheckout(page, checkout) {
      const { baseUrl, merchantKey, username, password } = globalThis.account;
      const { status } = await fetch(baseUrl + '/ps/api/public/v1/merchants/' + merchantKey + '/orders', {
        method: 'POST',
        headers: { authorization: 'Basic ' + btoa(username + ':' + password), 'content-type': 'application/json' },
        body: JSON.stringify(${required('dist/helpers/provider/sample-data')}.orderBody()),
      });
      console.log('The other order got ' + status);
      return shop.startCheckout(page, checkout);
    },
  }))(${adapter})`);

  const { code, output } = await project.cli(['repro', file], asSandbox(standin));

  expect(code, output).toBe(0);
  expect(output).toMatch(/shop +asks to create an order\n.*provider answers 503/);
  expect(new Set(output.match(/The other order got \d+/g))).toEqual(new Set(['The other order got 201']));
});
