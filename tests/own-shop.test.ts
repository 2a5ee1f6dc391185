import { readdirSync } from 'node:fs';
import path from 'node:path';
import { FAULTY_SHOPS } from './support/faulty-shops';
import { expect, test } from './support/fixtures';
import { ROOT } from './support/project';

const required = (file) => `require(${JSON.stringify(path.join(ROOT, file))})`;

function useShop(project, shop) {
  project.write(
    'checkout.config.js',
    `module.exports = ${required('dist/fixtures/config')}.defineCheckoutConfig({ shop: ${shop} });`,
  );
}

const GIFT_SHOP = `${required('examples/gift-shop/shop.ts')}.giftShop`;

test('the browser flows and scenarios run unchanged on a second shop', async ({ project }) => {
  useShop(project, `${GIFT_SHOP}()`);
  const browserFlows = '@3ds1|@3ds2|@kbc|@ideal|@scenario|refused at once';
  const { code, flows, output } = await project.flows([
    '--config',
    'checkout.config.js',
    '--grep',
    browserFlows,
    '--trace=off',
  ]);

  expect(
    flows.filter(({ status }) => status !== 'passed'),
    output,
  ).toEqual([]);
  expect(flows.filter(({ journey }) => journey === 'scenario')).toHaveLength(
    readdirSync(path.join(ROOT, 'flows/scenarios')).length,
  );
  expect(code).toBe(0);
});

for (const [scenario, [, message]] of Object.entries(FAULTY_SHOPS)) {
  test(`a shop with the fault of ${scenario} is reported as reproduced`, async ({ project }) => {
    useShop(project, `${GIFT_SHOP}(${required('tests/support/faulty-shops.ts')}.FAULTY_SHOPS['${scenario}'][0])`);
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    const { code, output } = await project.cli(['repro', path.join(ROOT, `flows/scenarios/${scenario}.yaml`)]);

    expect(output).toMatch(/\[shop\] /);
    expect(output).toMatch(message);
    expect(output).toContain('Result: reproduced');
    expect(code).toBe(1);
  });
}

test('a shop that sets its own price is checked against it, and its missing methods do not run', async ({
  project,
}) => {
  const own = `{ ...shop, methods: ['kbc'], async startCheckout(page, checkout) {
    const price = { amount: 777, currency: 'EUR' };
    return { ...(await shop.startCheckout(page, { ...checkout, ...price })), price };
  } }`;
  useShop(project, `((shop) => (${own}))(${GIFT_SHOP}())`);
  const { flows, output } = await project.flows([
    '--config',
    'checkout.config.js',
    '--grep',
    'an approved (KBC|CBC)',
    '--workers=1',
  ]);

  expect(flows, output).toMatchObject([
    { status: 'passed' },
    { status: 'not applicable', detail: 'The shop does not offer cbc.' },
  ]);
});
