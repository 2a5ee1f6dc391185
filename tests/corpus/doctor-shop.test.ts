import { expect, shareRun, test } from '../support/fixtures';
import { fewMethods } from '../support/other-provider';
import { GIFT_SHOP, required, WITH_LOADER } from '../support/project';

/** Runs the doctor on a shop, and adds each finding under "Your shop" to its result. */
async function examineShop({ project, sandboxWith }, shop) {
  await sandboxWith(fewMethods);
  project.useShop(shop);
  project.write('sandbox.yaml', 'timeouts: { pending: 0.3, page: 8, recheck: 0.1 }\n');
  const { code, output } = await project.cli(['doctor', '--write']);
  const section = /\nYour shop\n(.*)\nFor a bug report/s.exec(output)?.[1] ?? '';
  return { code, output, findings: section.match(/(?<=^ {2})\S.*(\n {3,}.*)*/gm) ?? [] };
}

test.describe('the doctor, on an adapter with a mistake in each member', () => {
  const MISSES = {
    'an action that throws': /^MISS {2}actions.add-to-basket: .*No basket/,
    'an operation that throws, without the password that it typed':
      /^MISS {2}backOffice.cancel: .*Wrong login \[hidden\]$/,
    'books in major units': /^MISS {2}books: .*minor units/,
    'an orderKey that throws': /^MISS {2}orderKey, with cbc: .*No such table/,
    'a paid locator that matches too much': /^MISS {2}outcome.paid: it matches after a canceled payment/,
    'a Pay button that is not there':
      /^MISS {2}startCheckout's pay button, with ideal: .*\n +It was waiting for locator\('#no-such-button'\)$/,
  };
  const test = shareRun((fixtures) =>
    examineShop(
      fixtures,
      `((shop) => ({
        ...shop,
        methods: ['kbc', 'ideal', 'cbc'],
        async startCheckout(page, checkout) {
          const started = await shop.startCheckout(page, checkout);
          return checkout.method === 'ideal' ? { pay: page.locator('#no-such-button') } : started;
        },
        orderKey: (page, checkout) => checkout.method === 'cbc' ? Promise.reject(new Error('No such table')) : shop.orderKey(page, checkout),
        outcome: (page) => ({ ...shop.outcome(page), paid: page.locator('.result') }),
        books: async (checkout) => ({ ...(await shop.books(checkout)), amount: checkout.amount / 100 }),
        backOffice: {
          async cancel(page) {
            if (globalThis.hasCanceled) return false;
            globalThis.hasCanceled = true;
            await page.setContent('<input type="password">');
            await page.locator('input').fill('pl4nted-login');
            throw new Error('Wrong login pl4nted-login');
          },
        },
        openOrder: undefined,
        openOrders: shop.openOrder,
        actions: { 'add-to-basket': () => Promise.reject(new Error('No basket')) },
      }))(${GIFT_SHOP}())`,
    ),
  );

  for (const [mistake, miss] of Object.entries(MISSES)) {
    test(`names ${mistake}`, ({ run }) => {
      expect(run.findings, run.output).toContainEqual(expect.stringMatching(miss));
    });
  }

  test('reports no other miss, and exits 1', ({ run }) => {
    expect(
      run.findings.filter((line) => line.startsWith('MISS')),
      run.output,
    ).toHaveLength(Object.keys(MISSES).length);
    expect(run.code).toBe(1);
  });

  test('suggests the right name for a misspelt member', ({ run }) => {
    expect(run.output).toContain(
      '"openOrders" is not a member of an adapter, and is ignored. Did you mean "openOrder"?',
    );
  });

  test('names the method that works', ({ run }) => {
    expect(run.findings).toContain('ok    startCheckout and orderKey: they lead to a payment with kbc');
  });
});

test('the doctor approves each member of a sound shop that uses the menu', async ({ project, sandboxWith }) => {
  Object.assign(project.env, WITH_LOADER);
  const teaShop = `${required('examples/tea-shop/shop.ts')}.teaShop`;
  const { code, output, findings } = await examineShop({ project, sandboxWith }, teaShop);

  expect(code, output).toBe(0);
  expect(findings).toEqual([
    'ok    start: the shop starts',
    'ok    startCheckout and orderKey: they lead to a payment with card, kbc, cbc, ideal, bank-transfer',
    'note  sepa-debit: not tried. The account lacks SEPA_DIRECT_DEBIT (account.lacks).',
    'ok    outcome.paid: it is shown after a paid payment',
    'ok    orders: they are correct after a paid payment',
    'ok    openOrder: it shows the paid order',
    'ok    outcome.canceled: it is shown after a canceled payment',
    'ok    orders: they are correct after a canceled payment',
    'ok    passTime: it runs',
    'ok    actions.add-to-basket: it runs',
    'ok    actions.use-coupon: it runs',
    'ok    orders: they list the earlier order beside a new one, after "add-to-basket", "use-coupon"',
    'note  paidWhen: not tried. Only the stand-in can hold a payment at each stage. Run the doctor there as well.',
    'ok    backOffice.ship: the order is shipped',
    'ok    backOffice.refund: the provider gets a part refund',
    'ok    backOffice.cancel: an unpaid order is canceled',
    'ok    backOffice.cancel: a paid order is canceled',
  ]);
});
