import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { escapeRegExp } from '../helpers/secrets/spellings';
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

const faultyShop = (scenario) =>
  `${GIFT_SHOP}(${compiled('tests/support/faulty-shops')}.FAULTY_SHOPS['${scenario}'][0])`;
const fileOf = (scenario) => path.join(ROOT, `flows/scenarios/${scenario}.yaml`);
const FAULTS = Object.entries(FAULTY_SHOPS);

for (const [half, faults] of Object.entries({ first: FAULTS.slice(0, 9), second: FAULTS.slice(9) })) {
  test(`each faulty shop of the ${half} half fails its scenario once it has got to a payment`, async ({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    const cases = faults.map(([name, [, message]]) => {
      const { title } = parse(readFileSync(fileOf(name), 'utf8'));
      return { name, message, shop: faultyShop(name), titles: [escapeRegExp(title)] };
    });

    for (const { name, flows, message } of await project.playEach(cases)) {
      expect
        .soft(flows, name)
        .toMatchObject([{ failureClass: 'shop', hasReachedPayment: true, detail: expect.stringMatching(message) }]);
    }
  });
}

test('repro calls such a failure reproduced, also where the bank was never reached', async ({ project }) => {
  const use = `{ shop: ${faultyShop('content-security-policy')} }`;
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
