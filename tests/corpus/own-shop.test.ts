import { readdirSync } from 'node:fs';
import path from 'node:path';
import { FAULTY_SHOPS } from '../support/faulty-shops';
import { expect, test } from '../support/fixtures';
import { compiled, GIFT_SHOP, ROOT } from '../support/project';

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

const faultyServer = (scenario) => `${compiled('tests/support/faulty-shops')}.FAULTY_SHOPS['${scenario}'][0]`;
const fileOf = (scenario) => path.join(ROOT, `flows/scenarios/${scenario}.yaml`);

test('each faulty shop fails its scenario once it has got to a payment, by its pages alone', async ({ project }) => {
  project.write('sandbox.yaml', 'timeouts: { page: 4 }');
  const cases = Object.entries(FAULTY_SHOPS).map(([name, [, message]]) => ({
    name,
    message,
    file: fileOf(name),
    server: faultyServer(name),
    isFaulty: true,
  }));

  for (const { name, flow, message } of await project.playStories(cases, 'books: undefined')) {
    expect
      .soft(flow, name)
      .toMatchObject({ failureClass: 'shop', hasReachedPayment: true, detail: expect.stringMatching(message) });
  }
});

test('repro calls such a failure reproduced, also where the bank was never reached', async ({ project }) => {
  const use = `{ shop: ${GIFT_SHOP}(${faultyServer('content-security-policy')}) }`;
  project.useConfig(`projects: [{ name: 'api' }, { name: 'staging', use: ${use} }]`, 'staging.config.js');

  expect(await project.cli(['repro', fileOf('content-security-policy'), '--config=staging.config.js'])).toMatchObject({
    code: 1,
    output: expect.stringMatching(/\[shop\] .*Content Security Policy[\s\S]*Shop: Gift shop\nResult: reproduced/),
  });
});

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
