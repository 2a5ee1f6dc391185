import { cpSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from './support/fixtures';
import { allureResultsOf } from './support/outputs';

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

test('a night is compared with the last, and the report says whose problem a failure is', async ({ project, page }) => {
  await project.cli(['run'], { BREAK: 'first' });
  const before = allureResultsOf(project);
  const { code, output } = await project.cli(['run'], { BREAK: 'second' });
  const results = allureResultsOf(project);
  const failed = results.find(({ status }) => status !== 'passed');

  expect(code).toBe(1);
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
  expect(project.read('run-results/junit.xml')).toContain('tests="3" failures="0" skipped="0" errors="1"');

  const elsewhere = [];
  await page.route(/^https?:/, (route) => elsewhere.push(route.request().url()) && route.abort());
  await page.goto(pathToFileURL(project.path('allure-report/index.html')).href);
  await expect(page.getByText('Checkouts on the stand-in').first()).toBeVisible();
  await page.getByTestId('nav-tab-categories').click();
  await expect(page.getByText('wrong payment outcome', { exact: true })).toBeVisible();
  expect(elsewhere).toEqual([]);
  expect(project.read('run-history/standin-allure.jsonl').trim().split('\n')).toHaveLength(2);
});

test('three shards merge into one report and one verdict, and a missing one is missed', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith();
  for (const shard of [1, 2, 3]) expect((await project.cli(['run', `--shard=${shard}/3`])).code).toBe(0);
  const whole = await project.cli(['signoff', '--merge']);

  expect(whole, whole.output).toMatchObject({ code: 0, output: expect.stringContaining('Verdict: go') });
  expect(allureResultsOf(project)).toHaveLength(3);
  expect(project.has('allure-report/index.html')).toBe(true);

  rmSync(project.path('shard-results/2-of-3'), { recursive: true });
  expect((await project.cli(['signoff', '--merge'])).code).toBe(3);
  expect(project.json('signoff/signoff.json')).toMatchObject({
    verdict: 'inconclusive',
    reasons: ['[set-up] Shard 2 of 3 is missing.', '1 of 3 required flows did not run.'],
  });

  cpSync(project.path('shard-results/1-of-3'), project.path('shard-results/2-of-3'), { recursive: true });
  const record = 'shard-results/2-of-3/run-results/run.json';
  project.write(record, JSON.stringify({ ...project.json(record), commit: 'another' }));
  expect(await project.cli(['merge'])).toMatchObject({
    code: 2,
    output: expect.stringContaining('their commit differs'),
  });
});
