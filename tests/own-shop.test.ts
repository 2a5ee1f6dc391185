import { readdirSync } from 'node:fs';
import path from 'node:path';
import { FAULTY_SHOPS } from './support/faulty-shops';
import { expect, test } from './support/fixtures';
import { compiled, GIFT_SHOP, ROOT } from './support/project';

test('the smoke flows and scenarios run unchanged on a second shop', async ({ project }) => {
  project.useShop(`${GIFT_SHOP}()`);
  const browserFlows = '@smoke|@scenario';
  const { code, flows, output } = await project.flows(['--grep', browserFlows, '--trace=off']);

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
    project.useShop(`${GIFT_SHOP}(${compiled('tests/support/faulty-shops')}.FAULTY_SHOPS['${scenario}'][0])`);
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
  project.useShop(`((shop) => (${own}))(${GIFT_SHOP}())`);
  const { flows, output } = await project.flows(['--grep', 'an approved (KBC|CBC)', '--workers=1']);

  expect(flows, output).toMatchObject([
    { status: 'passed' },
    { status: 'not applicable', detail: 'The shop does not offer cbc.' },
  ]);
});
