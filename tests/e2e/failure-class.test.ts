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
  const failed = await Promise.allSettled([
    page.locator('#gone').click({ timeout: 1 }),
    (async () => expectDocumented(1).toBe(2))(),
    (async () => require('node:assert').equal(1, 2, 'asserted'))(),
    Promise.reject(new Error('[shop] expect(locator) thrown')),
  ]);
  throw new AggregateError(failed.map(({ reason }) => reason), 'gathered');
});`;

test('a class comes from who raised the failure, and every failure of a flow is shown', async ({ project }) => {
  project.useOwnFlowsOnly();
  project.writeFlow('softly', SOFTLY);
  const { flows, output } = await project.flows(['--trace=off']);
  const [{ failureClass, detail }] = flows;

  expect([failureClass, detail.split('\n')[0]], output).toEqual(['wrong payment outcome', 'retried']);
  expect(output.match(/(?<=Also: ).*/g)).toEqual([
    '[contract drift] As the provider documents',
    '[shop] text',
    '[shop] api',
    '[shop] [contract drift] data',
    '[shop] TimeoutError: locator.click: Timeout 1ms exceeded.',
    '[shop] AssertionError: asserted',
    '[set-up] AggregateError: gathered',
    '[set-up] [shop] expect(locator) thrown',
  ]);
});

test('a flow that runs out of time names its locator, and a lost browser is not blamed on the shop', async ({
  project,
}) => {
  project.useOwnFlowsOnly();
  project.writeFlow(
    'cut',
    `test('waits', async ({ page }) => {
      test.setTimeout(1);
      await page.locator('#never-there').click();
    });
    test('crashes', async ({ page }) => {
      await page.goto('chrome://crash').catch(() => {});
      await expect(page.locator('h1')).toBeVisible();
    });`,
  );
  const { flows, output } = await project.flows(['--trace=off', '--workers=1']);

  expect(
    flows.map(({ failureClass }) => failureClass),
    output,
  ).toEqual(['set-up', 'set-up']);
  expect(output).toMatch(/Test timeout of 1ms[\s\S]*#never-there/);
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
    output: expect.stringMatching(/#pya[\s\S]*Result: inconclusive: it did not get as far as a payment/),
  });
});
