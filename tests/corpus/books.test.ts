import { readFileSync } from 'node:fs';
import path from 'node:path';
import { GiftShop } from '../../examples/gift-shop/server';
import { launchStandin } from '../../standin';
import { expect, test } from '../support/fixtures';
import { BOOKS_ONLY, NO_BOOKS } from '../support/not-checked';
import { asSandbox, compiled, GIFT_SHOP, ROOT } from '../support/project';
import { scenarioOf, writeHardScenarios } from '../support/scenarios';
import { flowIn, shareCases } from '../support/shared-cases';

const sound = (name) => `${compiled('tests/support/sound-shops')}.SOUND_SHOPS['${name}']`;
const faulty = (name) => `${compiled('tests/support/complaint-shops')}.COMPLAINTS['${name}'][1]`;
const PAYS_WITH_KBC = `const payment = await shopper.paysWith('kbc');
  await bank.approves(payment);
  await expect(payment).toSettleAs('AUTHORIZED');`;
const RUN_FLAGS = ['--trace=off', '--workers=1'];

test.describe('the reference shop passes, with every rule checked:', () => {
  const test = shareCases(({ project }) => {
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
    return project.flows(['--grep=Hard scenario|own (basket|clock)', ...RUN_FLAGS]);
  });

  for (const [name, title] of Object.entries({
    'a basket that changes between two approved payments': 'Hard scenario 0',
    'two card payments that are both approved': 'Hard scenario 1',
    'a lost return and a lost notification, then an attempt to pay again': 'Hard scenario 2',
    'a flow in which it charges the changed basket and refunds the first payment': 'own basket',
    "a wait step that moves its page's clock and fires its timers": 'own clock',
  })) {
    test(name, ({ result }) => {
      const flow = flowIn(result, title);

      expect(flow.status, flow.detail).toBe('passed');
      expect(flow.notChecked).toBeUndefined();
    });
  }
});

test.describe('a flow that does not mention the rules', () => {
  const CASES = [
    {
      name: 'fails on a shop that never updates its record',
      server: faulty('never updates its record'),
      expected: {
        failureClass: 'shop',
        detail: expect.stringMatching(/^The provider took EUR 19.99, and the books say pending.\n/),
      },
    },
    {
      name: 'blames the set-up if the books give major units',
      books: `async () => ({ state: 'pending', amount: 19.99 })`,
      expected: {
        failureClass: 'set-up',
        detail:
          "The shop's books() returned an invalid value: amount must be a whole number of minor units, such as 1999.",
      },
    },
    {
      name: 'blames the set-up if the books throw',
      books: `async () => { throw new Error('No such table'); }`,
      expected: {
        failureClass: 'set-up',
        detail: "The shop's books() failed. Fix it, or remove it from the adapter. No such table",
      },
    },
  ];
  const test = shareCases(({ project }) => {
    const switched = compiled('tests/support/switched-shops');
    project.write('sandbox.yaml', 'timeouts: { page: 3 }');
    project.useOwnFlowsOnly(
      `shop: ((shop) => ({ ...shop, books: (checkout) => (globalThis.books ?? shop.books)(checkout) }))(${GIFT_SHOP}(${switched}.SwitchedShop))`,
    );
    const flowOf = ({ name, server, books }) => `test.fail('${name}', async ({ shopper, bank }) => {
    ${switched}.switchTo(${server});
    globalThis.books = ${books};
    ${PAYS_WITH_KBC}
  });`;
    project.writeFlow('own', CASES.map(flowOf).join('\n'));
    return project.flows(RUN_FLAGS);
  });

  for (const { name, expected } of CASES)
    test(name, ({ result }) => expect(flowIn(result, name)).toMatchObject(expected));
});

test.describe('a shop with no openOrder is not blamed', () => {
  const lax = readFileSync(path.join(ROOT, 'flows/scenarios/cookie-lax.yaml'), 'utf8');
  const CASES = [
    {
      name: 'if it books late, from a queue',
      scenario: scenarioOf('pay: ideal, pay: ideal, approve: 1, approve: 2, close: 1, close: 2'),
      server: sound('turns the first try of each notification away, and books from a queue'),
    },
    {
      name: 'for an unbooked payment that it was never notified of',
      scenario: scenarioOf('pay: ideal, approve: 1, lose-notification: 1, close: 1'),
      server: faulty('never updates its record'),
      expected: {
        notChecked: [
          ...BOOKS_ONLY,
          'money booked or refunded (neither a notification nor the shopper tells the shop of the payment)',
          'page agrees with books (no page showed the outcome; adding openOrder to the adapter may help)',
        ],
      },
    },
    {
      name: 'for needing its cookie on a POST, unless the scenario asks for Lax cookies',
      scenario: lax.replace('cookies: lax', ''),
      server: faulty('needs its cookie on a POST'),
    },
    {
      name: 'if Lax cookies make no difference to its return, which is noted',
      scenario: lax,
      expected: {
        notes: [
          'cookies: lax withheld nothing, as the return was a top-level GET, which carries Lax cookies. It only affects a return by POST or in a frame. To see whether the shop needs its cookie at all, use strict, or another browser.',
        ],
      },
    },
    {
      name: 'if the shopper leaves the menu and then pays',
      scenario: scenarioOf('leave-menu: kbc, pay: kbc, approve: 1'),
      server: `${compiled('tests/support/menu-shops')}.menuShop()`,
    },
  ];
  const test = shareCases(({ project }) =>
    project.playScenarios(
      CASES.map(({ name, scenario, server }, index) => ({
        name,
        server,
        file: project.write(`${index}.yaml`, scenario),
      })),
      'openOrder: undefined',
    ),
  );

  for (const { name, expected } of CASES)
    test(name, ({ played: { flow } }) => expect(flow, flow.detail).toMatchObject({ status: 'passed', ...expected }));
});

test.describe('the shop receives events in the order written: pay, approve,', () => {
  /** The events that the shop must receive, by the scenario's further steps. "-early" is before the payment settles. */
  const EVENTS = {
    revisit: 'notify return',
    'notify: 1, notify: 1': 'return notify notify',
    'return: 1, settle: 1': 'return-early notify',
    'close: 1': 'notify',
    'notify-503: 1, lose-connection: 1, refresh: 1': 'return notify',
  };
  const test = shareCases(async ({ project }) => {
    project.write('sandbox.yaml', 'standin: { settleMs: 300 }');
    const editing = `${compiled('tests/support/sound-shops')}.editing`;
    // The rules reload a page that is behind the books. This page never updates itself, so it is always reloaded.
    const stale = `${editing}('/status', () => ({ body: 'pending' }))`;
    // The return redirects to the order's page, so that the reload does not count as a second return.
    const toOrder = `(_reply, { url }) => ({ status: 303, headers: { location: url.replace('return', 'order') } })`;
    const logging = `class extends ${editing}('/return', ${toOrder}, ${stale}) {
    async log(what, sale) {
      const [{ authorization }] = await this.ledger.paymentsOf(sale);
      require('node:fs').appendFileSync('events', what + (authorization.state === 'AUTHORIZED' ? ' ' : '-early '));
      await this.update(sale);
    }
    onReturn(sale) { return this.log('return', sale); }
    onNotification(sale) { return this.log('notify', sale); }
    pay(...request) {
      require('node:fs').appendFileSync('events', '|');
      return super.pay(...request);
    }
  }`;
    const played = await project.playScenarios(
      Object.keys(EVENTS).map((steps, index) => ({
        name: steps,
        server: logging,
        file: project.write(`${index}.yaml`, scenarioOf(`pay: ideal, approve: 1, ${steps}`)),
      })),
    );
    // Each scenario's log starts with "|" for Pay, and with the notification that a payment has started.
    const logs = project.read('events').split('|notify-early ').slice(1);
    expect(logs).toHaveLength(played.length);
    return played.map((given, index) => ({ ...given, events: logs[index].trim() }));
  });

  for (const [steps, expected] of Object.entries(EVENTS)) {
    test(steps, ({ played: { events, flow } }) => {
      expect(events).toBe(expected);
      expect(flow.detail ?? flow.status).toBe('passed');
    });
  }
});

test.describe('on a sandbox that cannot reach the shop, the harness sends the notifications, so that', () => {
  const test = shareCases(async ({ project, sandboxWith }) => {
    await sandboxWith();
    project.write('sandbox.yaml', 'timeouts: { page: 3, pending: 0.3 }');
    const twice = scenarioOf('pay: card-3ds1, pay: card-3ds1, approve: 1, approve: 2, close: 1, close: 2');
    const file = project.write('twice.yaml', twice);
    return project.playScenarios([
      { name: 'a sound shop passes, with every rule checked that books allow', file },
      { name: 'a shop that ignores them fails', file, server: faulty('books only on a visit'), isFaulty: true },
    ]);
  });

  test('a sound shop passes, with every rule checked that books allow', ({ played: { flow } }) => {
    expect(flow, flow.detail).toMatchObject({ status: 'passed', notChecked: BOOKS_ONLY });
  });

  test('a shop that ignores them fails', ({ played: { flow } }) => {
    expect(flow).toMatchObject({
      failureClass: 'shop',
      detail: expect.stringMatching(/^The provider took EUR 29.95 and EUR 29.95, and the books say pending.\n/),
    });
    expect(flow.notChecked).toEqual(BOOKS_ONLY);
  });
});

test.describe('the rules that could not be checked are listed in', () => {
  const FILES = [
    'run-results/junit.xml',
    'allure-results/environment.properties',
    'signoff/signoff.md',
    'signoff/signoff.json',
  ];
  const test = shareCases(async ({ project }) => {
    project.useOwnFlowsOnly(`shop: { ...${GIFT_SHOP}(), books: undefined }`);
    project.leaveOutBundled();
    project.writeFlow('own', `test('pays', async ({ shopper, bank }) => { ${PAYS_WITH_KBC} });`);
    project.skipReport();
    const { output } = await project.cli(['signoff', '--rehearsal', ...RUN_FLAGS]);
    return [{ name: 'the console', text: output }, ...FILES.map((name) => ({ name, text: project.read(name) }))];
  });

  for (const name of ['the console', ...FILES]) {
    test(name, ({ played: { text } }) => {
      expect(text).toContain(NO_BOOKS);
    });
  }
});

test('a broken Update URL is reported for a shop that the harness did not start', async ({
  project,
  stopAfterTest,
}) => {
  const standin = stopAfterTest(await launchStandin());
  const server = new GiftShop(standin);
  const backOffice = await server.listen();
  stopAfterTest({ stop: () => server.close() });
  const body = JSON.stringify({ updateUrl: `${backOffice}/moved?order=` });
  await fetch(`${standin.baseUrl}/_standin/account`, { method: 'PUT', body });
  const running = `class { origin = '${server.origin}'; listen() { return '${backOffice}'; } }`;
  project.useShop(`((shop) => (shop.start(), { ...shop, start: undefined }))(${GIFT_SHOP}(${running}))`);
  project.write('sandbox.yaml', 'timeouts: { page: 3 }');
  const { flows, output } = await project.flows(['--grep=an approved KBC', ...RUN_FLAGS], asSandbox(standin));

  expect(flows, output).toMatchObject([
    { failureClass: 'shop', detail: expect.stringMatching(/^The Update URL answers 404/) },
  ]);
});
