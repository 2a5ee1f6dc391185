import { readFileSync } from 'node:fs';
import path from 'node:path';
import { GiftShop } from '../../examples/gift-shop/server';
import { launchStandin } from '../../standin';
import { expect, test } from '../support/fixtures';
import { asSandbox, compiled, GIFT_SHOP, ROOT } from '../support/project';
import { storyOf, writeHardScenarios } from '../support/stories';

const sound = (name) => `${compiled('tests/support/sound-shops')}.SOUND_SHOPS['${name}']`;
const faulty = (name) => `${compiled('tests/support/complaint-shops')}.COMPLAINTS['${name}'][1]`;
const PAYS = `const payment = await shopper.paysWith('kbc');
  await bank.approves(payment);
  await expect(payment).toSettleAs('AUTHORIZED');`;
const QUICKLY = ['--trace=off', '--workers=1'];

test('the reference shop refunds a second payment, charges a changed basket, and lets its pages grow old', async ({
  project,
}) => {
  writeHardScenarios(project);
  project.useShop('undefined');
  project.writeFlow(
    'own',
    `test('own basket', async ({ shopper, bank }) => {
      const first = await shopper.paysWith('ideal', { amount: 2495 });
      const second = await shopper.paysWith('ideal', { again: true, amount: 4990 });
      for (const payment of [second, first]) {
        await bank.approves(payment);
        await expect(payment).toSettleAs('AUTHORIZED');
      }
      expect((await second.read()).payment.authorization.amount).toBe(4990);
      await expect(first).toHaveRefunds([2495]);
    });
    test('own clock', async ({ play, page, context }) => {
      await context.addInitScript("onload = () => setTimeout(() => (document.title = 'Timed out'), 86_400_000)");
      const steps = [{ do: 'pay', method: 'card-3ds2' }, { do: 'wait', ms: 30 * 86_400_000 }];
      await play({ title: '', shopper: {}, order: { amount: 500, currency: 'EUR' }, steps });
      expect(Math.round(((await page.evaluate('Date.now()')) - Date.now()) / 86_400_000)).toBe(30);
      await expect(page).toHaveTitle('Timed out');
    });`,
  );
  const { flows, output } = await project.flows(['--grep=Hard scenario|own (basket|clock)', ...QUICKLY]);

  expect(
    flows.map(({ status, notChecked }) => notChecked ?? status),
    output,
  ).toEqual(Array(5).fill('passed'));
});

test('a flow is held to the rules without asking, and books that cannot be read are no evidence', async ({
  project,
}) => {
  const switched = compiled('tests/support/switched-shops');
  project.write('sandbox.yaml', 'timeouts: { page: 3 }');
  project.useOwnFlowsOnly(
    `shop: ((shop) => ({ ...shop, books: (checkout) => (globalThis.books ?? shop.books)(checkout) }))(${GIFT_SHOP}(${switched}.SwitchedShop))`,
  );
  const flow = (title, server, books) => `test.fail('${title}', async ({ shopper, bank }) => {
    ${switched}.switchTo(${server});
    globalThis.books = ${books};
    ${PAYS}
  });`;
  project.writeFlow(
    'own',
    [
      flow('unbooked', faulty('never updates its record')),
      flow('major units', '', `async () => ({ state: 'pending', amount: 19.99 })`),
      flow('throws', '', `async () => { throw new Error('No such table'); }`),
    ].join('\n'),
  );
  const { flows, output } = await project.flows(QUICKLY);

  expect(flows, output).toMatchObject([
    { failureClass: 'shop', detail: expect.stringMatching(/^The provider took EUR 19.99, and the books say pending/) },
    { failureClass: 'set-up', detail: expect.stringContaining('amount must be a whole number of minor units') },
    { failureClass: 'set-up', detail: expect.stringMatching(/books\(\) failed.*No such table/) },
  ]);
});

test('sound shops that book late, or are never told, are not accused', async ({ project }) => {
  const lax = readFileSync(path.join(ROOT, 'flows/scenarios/cookie-lax.yaml'), 'utf8');
  const story = (name, text, server) => ({ name, server, file: project.write(`${name}.yaml`, text) });
  const played = await project.playStories(
    [
      story(
        'queue',
        storyOf('pay: ideal, pay: ideal, approve: 1, approve: 2, close: 1, close: 2'),
        sound('turns the first try of each notification away, and books from a queue'),
      ),
      story(
        'untold',
        storyOf('pay: ideal, approve: 1, lose-notification: 1, close: 1'),
        faulty('never updates its record'),
      ),
      story('spared', lax.replace('cookies: lax', ''), faulty('needs its cookie on a POST')),
      story('redirected', lax),
      story(
        'menu',
        storyOf('leave-menu: kbc, pay: kbc, approve: 1'),
        `${compiled('tests/support/menu-shops')}.menuShop()`,
      ),
    ],
    'openOrder: undefined',
  );

  expect(played.map(({ flow }) => flow)).toMatchObject([
    { status: 'passed' },
    {
      status: 'passed',
      notChecked: expect.arrayContaining([expect.stringMatching(/^money booked or refunded \(neither/)]),
    },
    { status: 'passed' },
    { status: 'passed', notes: [expect.stringContaining('lax withheld nothing')] },
    { status: 'passed' },
  ]);
});

test('the shop hears of events in the order written', async ({ project }) => {
  project.write('sandbox.yaml', 'standin: { settleMs: 300 }');
  const editing = `${compiled('tests/support/sound-shops')}.editing`;
  // The rules reload a page that is behind the books. This one never catches up by itself, so they always do.
  const stale = `${editing}('/status', () => ({ body: 'pending' }))`;
  // That reload must not count as a return.
  const toOrder = `(_reply, { url }) => ({ status: 303, headers: { location: url.replace('return', 'order') } })`;
  const telling = `class extends ${editing}('/return', ${toOrder}, ${stale}) {
    async tell(what, sale) {
      const [{ authorization }] = await this.ledger.paymentsOf(sale);
      require('node:fs').appendFileSync('heard', what + (authorization.state === 'AUTHORIZED' ? ' ' : '-early '));
      await this.update(sale);
    }
    onReturn(sale) { return this.tell('return', sale); }
    onNotification(sale) { return this.tell('notify', sale); }
    pay(...request) {
      require('node:fs').appendFileSync('heard', '|');
      return super.pay(...request);
    }
  }`;
  const orders = {
    revisit: 'notify return',
    'notify: 1, notify: 1': 'return notify notify',
    'return: 1, settle: 1': 'return-early notify',
    'close: 1': 'notify',
    'notify-503: 1, lose-connection: 1, refresh: 1': 'return notify',
  };
  const played = await project.playStories(
    Object.keys(orders).map((rest, index) => ({
      name: rest,
      server: telling,
      file: project.write(`${index}.yaml`, storyOf(`pay: ideal, approve: 1, ${rest}`)),
    })),
  );
  // The start of a payment is notified too.
  const heard = project.read('heard').split('|notify-early ').slice(1);

  expect(heard.map((events) => events.trim())).toEqual(Object.values(orders));
  expect(played.map(({ flow }) => flow.detail ?? flow.status)).toEqual(Array(5).fill('passed'));
});

test('on a sandbox that cannot reach the shop, the harness makes the calls that the rules rest on', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith();
  project.write('sandbox.yaml', 'timeouts: { page: 3, pending: 0.3 }');
  const twice = storyOf('pay: card-3ds1, pay: card-3ds1, approve: 1, approve: 2, close: 1, close: 2');
  const file = project.write('twice.yaml', twice);
  const played = await project.playStories([
    { name: 'sound', file },
    { name: 'deaf', file, server: faulty('books only on a visit'), isFaulty: true },
  ]);

  expect(played.map(({ flow }) => flow.notChecked ?? flow.detail ?? flow.status)).toEqual([
    'passed',
    expect.stringContaining('and the books say pending'),
  ]);
});

test('each output says which rules could not be checked', async ({ project }) => {
  project.useOwnFlowsOnly(`shop: { ...${GIFT_SHOP}(), books: undefined }`);
  project.leaveOutBundled();
  project.writeFlow('own', `test('pays', async ({ shopper, bank }) => { ${PAYS} });`);
  const { output } = await project.cli(['signoff', '--rehearsal', ...QUICKLY]);
  const files = [
    'run-results/junit.xml',
    'allure-results/environment.properties',
    'signoff/signoff.md',
    'signoff/signoff.json',
  ];

  for (const text of [output, ...files.map((file) => project.read(file))]) {
    expect(text).toContain(
      'paid only if authorized; fulfilled once; money booked or refunded; page agrees with books (the shop gives no books)',
    );
  }
});

test('the Update URL of a shop that runs by itself is reported too', async ({ project, kept }) => {
  const standin = kept(await launchStandin());
  const server = new GiftShop(standin);
  const backOffice = await server.listen();
  kept({ stop: () => server.close() });
  const body = JSON.stringify({ updateUrl: `${backOffice}/moved?order=` });
  await fetch(`${standin.baseUrl}/_standin/account`, { method: 'PUT', body });
  const running = `class { origin = '${server.origin}'; listen() { return '${backOffice}'; } }`;
  project.useShop(`((shop) => (shop.start(), { ...shop, start: undefined }))(${GIFT_SHOP}(${running}))`);
  project.write('sandbox.yaml', 'timeouts: { page: 3 }');
  const { flows, output } = await project.flows(['--grep=an approved KBC', ...QUICKLY], asSandbox(standin));

  expect(flows, output).toMatchObject([
    { failureClass: 'shop', detail: expect.stringMatching(/^The Update URL answers 404/) },
  ]);
});
