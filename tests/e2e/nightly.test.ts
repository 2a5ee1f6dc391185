import { pathToFileURL } from 'node:url';
import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

const TRENDS = 'run-history/standin-allure.jsonl';
const FLOWS = `
for (const name of ['first', 'second', 'third']) {
  test(name + ' <b>&</b> flow', { tag: '@kbc' }, async ({ merchant }) => {
    const payment = await merchant.collects('KBC');
    await expect(payment).toSettleAs(process.env.BREAK === name ? 'CANCELED' : 'AUTHORIZED');
  });
}`;

const historyIdsIn = (project) =>
  allureResultsOf(project)
    .map(({ historyId }) => historyId)
    .sort();
const failedResultIn = (project) => allureResultsOf(project).find(({ status }) => status !== 'passed');

test.describe('a nightly run in which another flow fails than the night before', () => {
  const test = shareRun(async ({ project }) => {
    project.useOwnFlowsOnly();
    project.writeFlow('three', FLOWS);
    await project.cli(['run', '--workers=1'], { BREAK: 'third' });
    const earlierHistoryIds = historyIdsIn(project);
    const trends = project.read(TRENDS);
    project.write(TRENDS, trends + trends.slice(0, -200));
    return { ...(await project.cli(['run', '--workers=1'], { BREAK: 'second' })), earlierHistoryIds };
  });

  test('exits 1', ({ run }) => {
    expect(run.code, run.output).toBe(1);
  });

  test('says what is newly failing and what is fixed', ({ run }) => {
    expect(run.output).toContain(
      'Newly failing: KBC and CBC: second <b>&</b> flow\n  Fixed: KBC and CBC: third <b>&</b> flow\n',
    );
  });

  test('prints the failure with its class and a command to rerun it', ({ run }) => {
    expect(run.output).toMatch(
      /^\[wrong payment outcome\] KBC and CBC: second.*\n( {4}.*\n)+ {4}Rerun: +npx checkout-harness run --grep="second \.b\.\.\.\.b\. flow"$/m,
    );
  });

  test("sets Allure's damaged history aside, and continues from its undamaged line", ({ run, project }) => {
    expect(run.output).toContain(
      'standin-allure.jsonl is damaged or from a newer version of checkout-harness. It was renamed',
    );
    expect(project.read(TRENDS).trim().split('\n')).toHaveLength(2);
  });

  test('gives each flow the Allure history id that it had before', ({ run, project }) => {
    expect(new Set(run.earlierHistoryIds).size).toBe(3);
    expect(historyIdsIn(project)).toEqual(run.earlierHistoryIds);
  });

  test('labels an Allure result with its journey', ({ project }) => {
    expect(failedResultIn(project).labels).toContainEqual({ name: 'feature', value: 'KBC and CBC' });
  });

  test("nests an API call under the actor's step in Allure", ({ project }) => {
    const approval = failedResultIn(project).steps.find(({ name }) => name === 'The bank approves the payment');

    expect(approval.steps[0].name).toMatch(/^API: Answer for KBC/);
  });

  test('attaches the timeline once', ({ project }) => {
    expect(JSON.stringify(failedResultIn(project)).match(/"name":"Timeline","source"/g)).toHaveLength(1);
  });

  test('counts the flows in JUnit', ({ project }) => {
    expect(project.read('run-results/junit.xml')).toContain('tests="3" failures="1" skipped="0" errors="0"');
  });

  test("builds a report that shows the failure's class without using the network", async ({ project, page }) => {
    const requests = [];
    await page.route(/^https?:/, (route) => requests.push(route.request().url()) && route.abort());
    await page.goto(pathToFileURL(project.path('allure-report/index.html')).href);
    await expect(page.getByText('Checkouts on the stand-in').first()).toBeVisible();
    await page.getByTestId('nav-tab-categories').click();

    await expect(page.getByText('wrong payment outcome', { exact: true })).toBeVisible();
    expect(requests).toEqual([]);
  });
});
