import { ANNOTATION } from '../../helpers/reporting/annotations';
import { expect, test } from '../support/fixtures';
import { GIFT_SHOP, required } from '../support/project';

const SOFTLY = `
const expectDocumented = ${required('dist/fixtures/documented')}.expect;
const shop = require('node:http').createServer((_, response) => response.writeHead(500).end('[set-up] Target crashed'));
test('fails in many ways', async ({ page, request, merchant }) => {
  await new Promise((resolve) => shop.listen(0, '127.0.0.1', resolve).unref());
  const payment = await merchant.collects('KBC');
  await page.setContent('<h1>Your session has been closed</h1>');
  await expect.soft(page.locator('h1'), 'text').toHaveText('Paid', { timeout: 300 });
  await expect.soft(await request.get('http://127.0.0.1:' + shop.address().port), 'api').toBeOK();
  expect.soft('Test timeout', '[contract drift] data').toBe('shipped');
  await expect.soft(() => expect(payment).toSettleAs('CANCELED'), 'retried').toPass({ timeout: 1000 });
  expect.soft(1, 'As the provider documents it').toBe(2);
  await expect.soft(() => expectDocumented(1, 'again').not.toBe(1), 'retried contract').toPass({ timeout: 100 });
  const failed = await Promise.allSettled([
    page.locator('#gone').click({ timeout: 1 }),
    (async () => expectDocumented(1).toBe(2))(),
    (async () => require('node:assert').equal(1, 2, 'asserted'))(),
    Promise.reject(new Error('[shop] expect(locator) thrown')),
  ]);
  throw new AggregateError(failed.map(({ reason }) => reason), 'gathered');
});`;

const CUT_SHORT = `
test('waits', async ({ page }) => {
  test.setTimeout(1);
  await page.locator('#never-there').click();
});
test('crashes', async ({ page }) => {
  await page.goto('chrome://crash').catch(() => {});
  await expect(page.locator('h1')).toBeVisible();
});`;

test.describe("on Playwright's own errors and steps", () => {
  test.describe.configure({ mode: 'default' });

  const run = (project, once) =>
    once('failures', async () => {
      project.useOwnFlowsOnly();
      project.writeFlow('failures', SOFTLY + CUT_SHORT);
      const { flows, output } = await project.flows(['--trace=off', '--workers=1']);
      const [many, waits, crashes] = flows;
      return { many, waits, crashes, output, junit: project.read('run-results/junit.xml') };
    });

  test('a flow has the class of its gravest failure', async ({ project, once }) => {
    const { many, output } = await run(project, once);

    expect([many.failureClass, many.detail.split('\n')[0]], output).toEqual(['wrong payment outcome', 'retried']);
  });

  test('each further failure is shown, classed by what raised it', async ({ project, once }) => {
    const { output } = await run(project, once);

    expect(output.slice(0, output.indexOf('Rerun:')).match(/(?<=Also: ).*/g)).toEqual([
      '[contract drift] retried contract',
      '[contract drift] As the provider documents',
      '[shop] text',
      '[shop] api',
      '[shop] [contract drift] data',
      '[shop] As the provider documents it',
      '[shop] TimeoutError: locator.click: Timeout 1ms exceeded.',
      '[shop] AssertionError: asserted',
      '[set-up] AggregateError: gathered',
      '[set-up] [shop] expect(locator) thrown',
    ]);
  });

  test("JUnit does not list a flow's contract steps", async ({ project, once }) => {
    expect((await run(project, once)).junit).not.toContain(ANNOTATION.contractStep);
  });

  test('a flow that runs out of time is not blamed on the shop, and names its locator', async ({ project, once }) => {
    const { waits, output } = await run(project, once);

    expect(waits.failureClass, output).toBe('set-up');
    expect(output).toMatch(/Test timeout of 1ms[\s\S]*#never-there/);
  });

  test('a lost browser is not blamed on the shop', async ({ project, once }) => {
    const { crashes, output } = await run(project, once);

    expect(crashes.failureClass, output).toBe('set-up');
  });
});

test('repro is inconclusive when the adapter cannot find Pay', async ({ project }) => {
  const misspelt = `async startCheckout(page, checkout) {
    page.setDefaultTimeout(0);
    await shop.startCheckout(page, checkout);
    page.setDefaultTimeout(200);
    return { pay: page.locator('#pya') };
  }`;
  project.useShop(`((shop) => ({ ...shop, ${misspelt} }))(${GIFT_SHOP}())`);
  project.write(
    'ticket.yaml',
    '{ order: { amount: 5, currency: EUR }, attempts: { method: kbc, bank: approve }, expect: { order: authorized } }',
  );

  expect(await project.cli(['repro', 'ticket.yaml'])).toMatchObject({
    code: 3,
    output: expect.stringMatching(/#pya[\s\S]*Result: inconclusive: the scenario did not reach a payment/),
  });
});
