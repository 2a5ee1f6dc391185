import { expect } from '../support/fixtures';
import { GIFT_SHOP, required } from '../support/project';
import { shareCases } from '../support/shared-cases';

const FLOWS = `
const paid = async ({ shopper, bank }) => {
  const payment = await shopper.paysWith('ideal');
  await bank.approves(payment);
  await expect(shopper).toSee('paid');
  await expect(payment).toBePaid();
  return payment;
};
test('refunds through the shop', async ({ shopper, bank }) => {
  const payment = await paid({ shopper, bank });
  await globalThis.refundInBackOffice(payment);
  await expect(payment).toHaveRefunds([100]);
});
test('refunds at the provider', async ({ shopper, bank, provider }) => {
  const payment = await paid({ shopper, bank });
  await provider.refund(payment, { amount: 100, currency: 'EUR' });
  await expect(payment).toHaveRefunds([100]);
});
const { readScenario } = ${required('dist/fixtures/scenarios/file/read-scenario')};
const { cards } = ${required('dist/helpers/settings/sandbox-file')}.readSandboxFile();
test('races', ({ play }) => play(readScenario('race.yaml', cards)));`;

/** A gift shop whose staff can refund. Without `isNotified`, its start() gives no updateUrl. */
const shopWith = (isNotified) => `((shop) => ({ ...shop, async start(account) {
  const { baseUrl, merchantKey, username, password } = account;
  globalThis.refundInBackOffice = ({ id, order }) =>
    fetch(baseUrl + '/ps/api/public/v1/merchants/' + merchantKey + '/orders/' + order.key + '/payments/' + id + '/refunds', {
      method: 'POST',
      headers: { authorization: 'Basic ' + btoa(username + ':' + password), 'content-type': 'application/json' },
      body: JSON.stringify({ amount: 100, currency: 'EUR' }),
    });
  const running = await shop.start(account);
  return ${isNotified} ? running : { stop: running.stop };
} }))(${GIFT_SHOP}())`;

const test = shareCases(async ({ project }) => {
  project.useConfig(`projects: [
    { name: 'notified', testDir: 'flows', use: { shop: ${shopWith(true)} } },
    { name: 'unnotified', testDir: 'flows', grep: /races|at the provider/, use: { shop: ${shopWith(false)} } },
  ]`);
  project.write(
    'race.yaml',
    'title: Race\norder: { amount: 5.00, currency: EUR }\nattempts: [{ method: ideal, bank: approve, notification: with }]\nexpect: { order: authorized }',
  );
  project.writeFlow('own', FLOWS);
  return project.flows(['--trace=off', '--workers=1']);
});

for (const [project, title, shown] of [
  ['notified', 'refunds through the shop', { methods: ['ideal'], refunds: ['a part refund'] }],
  ['notified', 'refunds at the provider', { methods: ['ideal'], refunds: [] }],
  ['notified', 'races', { races: ['notified with the return'] }],
  ['unnotified', 'refunds at the provider', { adapter: { isNotified: false } }],
]) {
  test(`a flow that ${title} on a shop that is ${project} records only what the shop showed`, ({ result }) => {
    const flow = result.flows.find((one) => one.project === project && one.title === title);

    expect(flow, result.output).toMatchObject({ status: 'passed', shown });
  });
}

test('a race with a notification that cannot reach the shop is not run, and shows nothing', ({ result }) => {
  const flow = result.flows.find(({ project, title }) => project === 'unnotified' && title === 'races');

  expect(flow).toMatchObject({ status: 'not applicable', detail: expect.stringContaining('updateUrl') });
  expect(flow.shown).toBeUndefined();
});
