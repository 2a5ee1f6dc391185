import { pathToFileURL } from 'node:url';
import { expect, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';
import { GIFT_SHOP } from '../support/project';

const TRENDS = 'run-history/standin-allure.jsonl';
const FLOWS = `
for (const name of ['first', 'second', 'third']) {
  test(name + ' <b>&</b> flow', { tag: '@kbc' }, async ({ merchant }) => {
    const payment = await merchant.collects('KBC');
    await expect(payment).toSettleAs(process.env.BREAK === name ? 'CANCELED' : 'AUTHORIZED');
  });
}`;

test.beforeEach(({ project }) => {
  project.useOwnFlowsOnly();
  project.writeFlow('three', FLOWS);
});

test('a rerun keeps its config, and another shop never counts as last night', async ({ project }) => {
  const shop = `shop: { ...${GIFT_SHOP}(), name: 'Staging <b>' }`;
  project.useOwnFlowsOnly(shop, 'staging.config.js');
  const staging = await project.cli(['run', '--config', 'staging.config.js', '--grep=first'], { BREAK: 'first' });
  const environment = project.read('allure-results/environment.properties');
  const reference = await project.cli(['run', '--grep=first']);
  const again = await project.cli(['run', '--config=staging.config.js', '--grep=first']);

  expect(staging.output).toMatch(/Rerun: +npx checkout-harness run --config=staging.config.js --grep="first/);
  expect(staging.output).toContain('\nShop: Staging <b>\nTarget: the stand-in\n');
  expect(environment).toContain('Shop=Staging <b>');
  expect(reference.output).toMatch(/Shop: the reference shop[\s\S]*There is no earlier run of this shop/);
  expect(again.output).toContain('Fixed: KBC and CBC: first');
});

test('a night is compared with the last, and the report says whose problem a failure is', async ({ project, page }) => {
  await project.cli(['run'], { BREAK: 'first' });
  const before = allureResultsOf(project);
  const trends = project.read(TRENDS);
  project.write(TRENDS, trends + trends.slice(0, -200));
  const { code, output } = await project.cli(['run'], { BREAK: 'second' });
  const results = allureResultsOf(project);
  const failed = results.find(({ status }) => status !== 'passed');

  expect(code).toBe(1);
  expect(output).toContain('standin-allure.jsonl is damaged or from a later release. It is set aside');
  expect(output).toContain('Newly failing: KBC and CBC: second <b>&</b> flow\n  Fixed: KBC and CBC: first');
  expect(output).toMatch(
    /\[wrong payment outcome\] KBC and CBC: second[\s\S]*Rerun: +npx checkout-harness run --grep="second \.b\.\.\.\.b\. flow"/,
  );
  expect(results.map(({ historyId }) => historyId).sort()).toEqual(before.map(({ historyId }) => historyId).sort());
  expect(failed.labels).toContainEqual({ name: 'feature', value: 'KBC and CBC' });
  expect(failed.steps.find(({ name }) => name === 'The bank approves the payment').steps[0].name).toMatch(
    /^API: Answer for KBC/,
  );
  expect(JSON.stringify(failed).match(/"name":"Timeline","source"/g)).toHaveLength(1);
  expect(project.read('run-results/junit.xml')).toContain('tests="3" failures="1" skipped="0" errors="0"');

  const elsewhere = [];
  await page.route(/^https?:/, (route) => elsewhere.push(route.request().url()) && route.abort());
  await page.goto(pathToFileURL(project.path('allure-report/index.html')).href);
  await expect(page.getByText('Checkouts on the stand-in').first()).toBeVisible();
  await page.getByTestId('nav-tab-categories').click();
  await expect(page.getByText('wrong payment outcome', { exact: true })).toBeVisible();
  expect(elsewhere).toEqual([]);
  expect(project.read(TRENDS).trim().split('\n')).toHaveLength(2);
});
