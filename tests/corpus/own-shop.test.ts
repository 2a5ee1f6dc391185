import { readdirSync } from 'node:fs';
import path from 'node:path';
import { FAULTY_SHOPS } from '../support/faulty-shops';
import { expect, test } from '../support/fixtures';
import { compiled, GIFT_SHOP, ROOT } from '../support/project';
import { flowIn, shareCases, shopFailure } from '../support/shared-cases';

test.describe('the smoke flows and the scenarios on the gift shop', () => {
  const test = shareCases(({ project }) => {
    project.useShop(`${GIFT_SHOP}()`);
    return project.flows(['--grep', '@smoke|@scenario', '--trace=off']);
  });

  test('all pass', ({ result: { code, flows, output } }) => {
    expect(
      flows.filter(({ status }) => status !== 'passed'),
      output,
    ).toEqual([]);
    expect(code).toBe(0);
  });

  test('include the eight smoke flows', ({ result: { flows } }) => {
    expect(flows.filter(({ journey }) => journey !== 'scenario')).toHaveLength(8);
  });

  test('include every bundled scenario', ({ result: { flows } }) => {
    expect(flows.filter(({ journey }) => journey === 'scenario')).toHaveLength(
      readdirSync(path.join(ROOT, 'flows/scenarios')).length,
    );
  });
});

const faultyServer = (scenario) => `${compiled('tests/support/faulty-shops')}.FAULTY_SHOPS['${scenario}'][0]`;
const fileOf = (scenario) => path.join(ROOT, `flows/scenarios/${scenario}.yaml`);

test.describe('a shop with no books fails, after a payment, the scenario that is about its fault:', () => {
  const cases = Object.entries(FAULTY_SHOPS).map(([name, [, message]]) => ({
    name,
    message,
    file: fileOf(name),
    server: faultyServer(name),
    isFaulty: true,
  }));
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    return project.playScenarios(cases, 'books: undefined');
  });

  for (const { name, message } of cases) {
    test(name, ({ played: { flow } }) => {
      expect(flow).toMatchObject(shopFailure(message));
    });
  }
});

test('repro reports a shop failure as reproduced, even if the bank was never reached', async ({ project }) => {
  const use = `{ shop: ${GIFT_SHOP}(${faultyServer('content-security-policy')}) }`;
  project.useConfig(`projects: [{ name: 'api' }, { name: 'staging', use: ${use} }]`, 'staging.config.js');

  expect(await project.cli(['repro', fileOf('content-security-policy'), '--config=staging.config.js'])).toMatchObject({
    code: 1,
    output: expect.stringMatching(/\[shop\] .*Content Security Policy[\s\S]*Shop: Gift shop\nResult: reproduced/),
  });
});

test.describe('a shop with its own price and only KBC', () => {
  const test = shareCases(({ project }) => {
    const own = `{ ...shop, methods: ['kbc'], async startCheckout(page, checkout) {
    const price = { amount: 777, currency: 'EUR' };
    return { ...(await shop.startCheckout(page, { ...checkout, ...price })), price };
  } }`;
    project.useShop(`((shop) => (${own}))(${GIFT_SHOP}())`);
    return project.flows(['--grep', 'an approved (KBC|CBC)', '--workers=1']);
  });

  test('is checked against that price', ({ result }) => {
    expect(flowIn(result, 'an approved KBC').status, result.output).toBe('passed');
  });

  test('does not run the flows of other methods', ({ result }) => {
    expect(flowIn(result, 'an approved CBC')).toMatchObject({
      status: 'not applicable',
      detail: 'The shop does not offer cbc.',
    });
  });
});
