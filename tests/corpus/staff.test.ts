import { posterShopWith } from '../support/after-sale-cases';
import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';
import { onAnswer, ROUTES } from '../support/proxy';
import { scenarioOf } from '../support/scenarios';
import { flowIn, shareCases, shopFailure } from '../support/shared-cases';

const PAID = 'pay: ideal, approve: 1';
const sound = (name) => `${compiled('tests/support/after-sale-shops')}.SOUND_POSTER_SHOPS['${name}'].Server`;
const shopWith = (members, base = 'books on approval') => `class extends ${sound(base)} { ${members} }`;
const inconclusive = (reason) => ({ status: 'inconclusive', detail: expect.stringMatching(reason) });
const passesWith = (note) => ({ status: 'passed', notes: expect.arrayContaining([expect.stringMatching(note)]) });

test.describe('staff, with an adapter that throws at a refusal:', () => {
  const CASES = [
    {
      name: 'a shop may refuse to cancel a shipped order',
      steps: `${PAID}, staff: ship, staff: cancel`,
      expected: passesWith(/cancel the order, and the back office refuses. The adapter said: "409"/),
    },
    {
      name: 'a refusal of too large a refund names what is left',
      steps: `${PAID}, staff: refund 99`,
      expected: passesWith(/Only EUR 25.46 is left/),
    },
    {
      name: 'an error for a paid order is no refusal',
      steps: `${PAID}, staff: ship`,
      server: shopWith('allows() { return false; }'),
      isFaulty: true,
      expected: { failureClass: 'set-up', detail: expect.stringMatching(/^The shop's backOffice.ship\(\) failed/) },
    },
    {
      name: 'a shipment of which nothing shows is inconclusive',
      steps: `${PAID}, staff: ship`,
      server: shopWith('async ship() {}'),
      expected: inconclusive(/^backOffice.ship\(\) changed no order/),
    },
    {
      name: 'a refund of which nothing comes is a fault',
      steps: `${PAID}, staff: refund 5`,
      server: shopWith('async refund() {}'),
      isFaulty: true,
      expected: shopFailure(/^Staff refunded EUR 5.00, and the provider has refunded nothing/),
    },
    {
      name: "an operation of the shop's own is played, and judged by the rules",
      steps: `${PAID}, staff: Write off`,
      server: shopWith("async cancel(order) { order.state = 'canceled'; }"),
      isFaulty: true,
      expected: shopFailure(/^The provider took EUR 25.46, and the books say canceled/),
    },
    {
      name: 'a shop that books only on a notification gets a held one before staff ship',
      steps: `${PAID}, staff: ship, notify: 1`,
      server: shopWith('onNotification(basket) { return super.update(basket); } update() {}'),
      expected: passesWith(/^The shop did not mark the order as paid without the notification/),
    },
    {
      name: 'a refund that was never made cannot fail',
      steps: `${PAID}, refund-fails: 1`,
      expected: inconclusive(/^Attempt 1 has no refund that could fail/),
    },
    {
      name: 'a queue that fulfils again at a repeated notification is a fault',
      steps: `${PAID}, notify: 1, notify: 1`,
      server: shopWith(
        `async onNotification(basket) {
          await super.onNotification(basket);
          if (basket.orders[0].state === 'paid' && basket.wasNotified) basket.orders[0].invoices++;
          basket.wasNotified = basket.orders[0].state === 'paid';
        }`,
        'works from a queue',
      ),
      isFaulty: true,
      expected: shopFailure(/^The order was fulfilled [2-9] times/),
    },
    {
      name: 'a sound queue passes a repeated notification',
      steps: `${PAID}, notify: 1, notify: 1`,
      server: sound('works from a queue'),
      expected: { status: 'passed' },
    },
  ];
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 3 }');
    const poster = posterShopWith(
      { paidWhen: 'approved' },
      `Server: ${compiled('tests/support/switched-shops')}.SwitchedShop`,
    );
    const shop = `((shop) => {
      const throwing = (name) => async (...given) => {
        if (!(await shop.backOffice[name](...given))) throw new Error('409');
      };
      const usual = Object.fromEntries(Object.keys(shop.backOffice).map((name) => [name, throwing(name)]));
      return { ...shop, backOffice: { ...usual, 'write-off': usual.cancel } };
    })(${poster})`;
    return project.playScenarios(
      CASES.map(({ name, steps, server = sound('books on approval'), isFaulty }, index) => {
        return { name, shop, server, isFaulty, file: project.write(`${index}.yaml`, scenarioOf(steps)) };
      }),
    );
  });

  for (const { name, expected } of CASES)
    test(name, ({ played: { flow } }) => expect(flow, flow.detail).toMatchObject(expected));
});

test('card flows pass on a shop whose page only spins until the capture', async ({ project }) => {
  project.useShop(posterShopWith({}, `Server: ${sound('waits for the capture')}`));
  const { flows, output } = await project.flows([
    '--grep=a passed 3DS v2|a frictionless',
    '--workers=1',
    '--trace=off',
  ]);

  expect(flows, output).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
});

test.describe('a sound shop that waits until safe is not blamed, on a provider that', () => {
  const test = shareCases(async ({ project, sandboxWith }) => {
    // Only the order that is worth EUR 30.00 becomes safe. Its refunds are under a name that the harness does not know.
    await sandboxWith(
      onAnswer(ROUTES.readOrder, (order) => {
        if (order.amount !== 3000) order.considered_safe = undefined;
        else
          for (const payment of order.payments ?? [])
            Object.assign(payment, { credits: payment.refunds, refunds: undefined });
      }),
    );
    project.write('sandbox.yaml', 'timeouts: { page: 3, payment: 1, pending: 0.3 }');
    project.useShop(posterShopWith({ paidWhen: 'safe' }, `Server: ${sound('waits until safe')}`));
    project.write('flows/scenarios/credits.yaml', scenarioOf(`${PAID}, staff: refund 5`).replace('29.95', '35.29'));
    return project.flows(['--grep=both approved|transfer has arrived|credits', '--workers=2', '--trace=off']);
  });
  const notSafe = (subject) =>
    expect.arrayContaining([expect.stringMatching(`${subject}.*not consider the order safe`)]);

  test('never calls two approved payments safe', ({ result }) => {
    expect(flowIn(result, 'both approved')).toMatchObject({
      status: 'passed',
      notChecked: notSafe('the page of a paid order'),
    });
  });

  test('never calls a transfer safe', ({ result }) => {
    expect(flowIn(result, 'has arrived')).toMatchObject({ status: 'passed', notChecked: notSafe('state: paid') });
  });

  test('lists refunds under another name', ({ result }) => {
    expect(flowIn(result, 'credits')).toMatchObject({
      failureClass: 'set-up',
      detail: expect.stringMatching(/under "credits".*wire.refundsField/s),
    });
  });
});
