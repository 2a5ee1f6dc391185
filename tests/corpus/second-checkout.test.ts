import { expect, test } from '../support/fixtures';
import { compiled, GIFT_SHOP } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases, shopFailure } from '../support/shared-cases';

const SERVER = `${compiled('examples/gift-shop/server')}.GiftShop`;
const PAYS_TWICE = scenarioOf('pay: ideal, approve: 1, close: 1, pay: ideal, approve: 2');

/** Returns the source of a gift shop that shows `reply` in place of a paid order's checkout. */
const showing = (reply) => `class extends ${SERVER} { inPlaceOfCheckout() { return ${reply}; } }`;

/** Returns the source of a gift shop that keeps a second payment. `edit` changes the page of its second checkout. */
const chargingTwice = (edit = '(body) => body') => `class extends ${SERVER} {
  ledger = Object.assign(this.ledger, { async refund() {} });
  needsOrder() { return true; }
  async checkout(query) {
    const sale = this.sales.get(query.get('reference'));
    if (sale?.status !== 'paid') return super.checkout(query);
    const [{ update }, reply] = [this, {}];
    Object.assign(sale, { status: 'pending' });
    this.update = async () => {};
    Object.assign(reply, await super.checkout(query));
    Object.assign(sale, { status: 'paid' });
    this.update = update;
    return { ...reply, body: (${edit})(reply.body) };
  }
}`;
const redirectingTo = (path) => `class extends ${showing(`{ status: 302, headers: { location: '${path}' } }`)} {
  async reply(request) { return request.url === '${path}' ? { body: 'Welcome' } : super.reply(request); }
}`;

/** Returns the source of a gift shop whose second checkout has no form yet, and whose first has `header` too. */
const notReady = (body, header = '') => `class extends ${showing(`{ body: ${JSON.stringify(header + body)} }`)} {
  async reply(request) {
    if (request.url === '/never') return new Promise(() => {});
    const reply = await super.reply(request);
    return { ...reply, body: reply.body?.replace('<form ', '${header}<form ') };
  }
}`;
const formAfter = (ms) =>
  `(body) => body + '<script>const form = document.forms[0]; form.remove(); setTimeout(() => document.body.append(form), ${ms})</script>'`;

const CHARGED_TWICE = shopFailure(/^The shopper was charged 2 times/);
const TURNED_AWAY = { status: 'passed', notes: [expect.stringContaining('took no further attempt')] };
const NOT_SEEN = { status: 'inconclusive', detail: expect.stringMatching(/showed no refusal.*\n.*startCheckout/) };

function playCases(cases, members = '') {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    const withFile = (given, index) => ({
      ...given,
      file: project.write(`${index}.yaml`, given.scenario ?? PAYS_TWICE),
    });
    return project.playScenarios(cases.map(withFile), members);
  });
  for (const { name, expected } of cases)
    test(name, ({ played: { flow } }) => expect(flow, flow.detail).toMatchObject(expected));
}

test.describe('a second charge is reproduced', () => {
  playCases([
    { name: 'if the form comes late', server: chargingTwice(formAfter(2000)), isFaulty: true, expected: CHARGED_TWICE },
    {
      name: 'if the page says paid until its form comes',
      server: chargingTwice(`(body) => (${formAfter(2000)})(body) + '<p class="result paid">Thanks</p>'`),
      isFaulty: true,
      expected: CHARGED_TWICE,
    },
    {
      name: 'if the form is under a note that says paid',
      server: chargingTwice(`(body) => body + '<p class="result paid">Thanks for your last order</p>'`),
      isFaulty: true,
      expected: CHARGED_TWICE,
    },
  ]);
});

test.describe('a second checkout is inconclusive', () => {
  playCases([
    { name: 'if its form comes too late', server: chargingTwice(formAfter(60_000)), expected: NOT_SEEN },
    { name: 'if it leads to a waiting room', server: redirectingTo('/queue'), expected: NOT_SEEN },
    {
      name: 'if its basket is empty while it says loading',
      server: notReady('Your cart is empty. Loading…'),
      expected: NOT_SEEN,
    },
    {
      name: 'if its basket is empty while a request is open',
      server: notReady(`Your cart is empty<script>fetch('/never')</script>`),
      expected: NOT_SEEN,
    },
    {
      name: "if its header says empty, as it did beside the first checkout's form",
      server: notReady(
        '<script>setTimeout(() => document.body.append("Pay"), 60_000)</script>',
        '<p>Your cart is empty</p>',
      ),
      expected: NOT_SEEN,
    },
    {
      name: 'if it is only revisited, and the shop is down',
      scenario: scenarioOf('pay: ideal, approve: 1, revisit'),
      server: showing(`{ status: 503, body: 'Maintenance' }`),
      expected: NOT_SEEN,
    },
  ]);
});

test.describe('a second checkout is refused', () => {
  playCases(
    [
      { name: 'by an empty basket', server: showing(`{ body: 'Je mandje is leeg' }`), expected: TURNED_AWAY },
      { name: 'by a page without a form', server: showing(`{ body: 'Go digging!' }`), expected: TURNED_AWAY },
      {
        name: 'by an app that has finished without a form',
        server: showing(
          `{ body: '<body><script>setTimeout(() => document.body.append("Go digging!"), 100)</script>' }`,
        ),
        expected: TURNED_AWAY,
      },
      {
        name: 'by an empty basket on a page that always has a request open',
        server: notReady(
          'Your cart is empty',
          `<script>fetch("/never"); setInterval(() => fetch("/beat"), 200)</script>`,
        ),
        expected: TURNED_AWAY,
      },
      { name: 'by a status', server: showing(`{ status: 410, body: 'Sold' }`), expected: TURNED_AWAY },
      {
        name: 'by a redirect to the basket',
        server: redirectingTo('/cart'),
        expected: TURNED_AWAY,
      },
      {
        name: "by the adapter's locator",
        server: showing(`{ body: '<h2>Sold</h2><button>Shop on</button>' }`),
        expected: TURNED_AWAY,
      },
    ],
    `outcome: (page) => ({ ...${GIFT_SHOP}().outcome(page), refused: page.locator('h2') })`,
  );
});

test.describe('a second visit that pays nothing', () => {
  playCases([
    {
      name: 'has been played once any page has loaded',
      scenario: scenarioOf('pay: ideal, approve: 1, revisit'),
      server: showing(`{ body: '<button>Shop on</button>' }`),
      expected: { status: 'passed', notes: [expect.stringContaining('found no checkout')] },
    },
  ]);
});

test.describe('orderKey is named, and the shop is not blamed,', () => {
  const named = (text) => expect.stringMatching(`^The shop's orderKey\\(\\) gave \\w+, ${text}`);
  const switched = compiled('tests/support/switched-shops');
  playCases(
    [
      {
        name: 'if it gives the first order for a second attempt',
        server: chargingTwice(),
        expected: { status: 'inconclusive', detail: named('but that order does not have the payment') },
      },
      {
        name: "if it gives an earlier purchase's order",
        scenario: scenarioOf('pay: ideal'),
        isFaulty: true,
        expected: { failureClass: 'set-up', detail: named('but that order does not have the payment') },
      },
      {
        name: "if it gives the shop's own number",
        scenario: scenarioOf('pay: kbc'),
        isFaulty: true,
        expected: { failureClass: 'set-up', detail: named('which the provider does not know') },
      },
    ],
    `...((shop) => ({
      ...shop,
      orderKey: async (page, checkout) =>
        checkout.method === 'kbc' ? '4711' : (globalThis.firstKey ??= await shop.orderKey(page, checkout)),
    }))(${GIFT_SHOP}(${switched}.SwitchedShop))`,
  );
});
