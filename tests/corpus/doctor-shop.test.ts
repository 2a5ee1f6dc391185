import { expect, test } from '../support/fixtures';
import { fewMethods } from '../support/other-provider';
import { GIFT_SHOP, required, WITH_LOADER } from '../support/project';

async function shopFindings(project, sandboxWith, shop) {
  await sandboxWith(fewMethods);
  project.useShop(shop);
  project.write('sandbox.yaml', 'timeouts: { pending: 0.3, page: 8 }\n');
  const { code, output } = await project.cli(['doctor', '--write']);
  const section = output.split('\nYour shop\n')[1].split('\nFor a bug report')[0];
  return { code, output, findings: section.match(/(?<=^ {2})\S.*/gm) };
}

test('each member of an adapter that fails is named', async ({ project, sandboxWith }) => {
  const { code, output, findings } = await shopFindings(
    project,
    sandboxWith,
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
      openOrder: undefined,
      openOrders: shop.openOrder,
      actions: { 'add-to-basket': () => Promise.reject(new Error('No basket')) },
    }))(${GIFT_SHOP}())`,
  );

  expect(code, output).toBe(1);
  expect(findings.filter((line) => line.startsWith('MISS')).sort(), output).toEqual([
    expect.stringMatching(/actions.add-to-basket: .*No basket/),
    expect.stringMatching(/books: .*minor units/),
    expect.stringMatching(/orderKey, with cbc: .*No such table/),
    expect.stringMatching(/outcome.paid: it matches after a canceled payment/),
    expect.stringMatching(/startCheckout, its pay, with ideal: .*#no-such-button/),
  ]);
  expect(output).toContain('"openOrders" is no member, and is ignored. Did you mean "openOrder"?');
  expect(findings).toContain('ok    startCheckout and orderKey: they lead to a payment with kbc');
});

test('a sound shop that uses the menu has no miss', async ({ project, sandboxWith }) => {
  Object.assign(project.env, WITH_LOADER);
  const { code, output, findings } = await shopFindings(
    project,
    sandboxWith,
    `${required('examples/tea-shop/shop.ts')}.teaShop`,
  );

  expect(code, output).toBe(0);
  expect(findings).toEqual(
    expect.arrayContaining(
      ['outcome.paid', 'outcome.canceled', 'books', 'actions.'].map((member) =>
        expect.stringContaining(`ok    ${member}`),
      ),
    ),
  );
});
