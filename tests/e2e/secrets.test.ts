import { readdirSync } from 'node:fs';
import path from 'node:path';
import { listen } from '../../helpers/basics/listen';
import { maskedScreenshot } from '../../helpers/browser/screenshots';
import { expect, shareRun, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';
import { onPayments } from '../support/proxy';

const PASSWORD = 'pl4nted"pä$$/w0rd';
const [CARD, OTHER_CARD] = ['5425233430109903', '4539578763621486'];
const base64 = (text) => Buffer.from(text).toString('base64').replace(/=+$/, '');
const BASIC = base64(`standin-merchant:${PASSWORD}`);

const outputsOf = (project) => everyFileIn(project.folder).filter(([name]) => !/^(flows\/|sandbox.yaml)/.test(name));

/** Serves Playwright's trace viewer, with `trace` as /trace.zip. */
function serveTraceViewer(trace) {
  const viewer = path.join(path.dirname(require.resolve('playwright-core')), 'lib/vite/traceViewer');
  const files = new Map([...everyFileIn(viewer), ['trace.zip', trace]]);
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
  return listen(({ url }, response) => {
    const name = url.slice(1).split('?')[0];
    response.writeHead(files.has(name) ? 200 : 404, { 'content-type': types[path.extname(name)] ?? 'application/zip' });
    response.end(files.get(name));
  });
}

test.describe('a failing sign-off with planted secrets', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    const reason = `<script>alert(1)</script> ]]> ${PASSWORD} Basic ${BASIC} card ${CARD}`;
    const leaking = onPayments((payment) => Object.assign(payment.authorization, { reason }));
    await sandboxWith(leaking, { password: PASSWORD, cards: { [CARD]: 'v1' } });
    project.useOwnFlowsOnly();
    project.leaveOutBundled();
    project.write('sandbox.yaml', `cards: { threeDs1: ${CARD} }`);
    project.writeFlow(
      'leaky',
      `test('is declined', async ({ shopper, bank, cards }) => {
        const payment = await shopper.paysByCard(cards.threeDs1);
        await bank.declines(payment);
        await expect(shopper).toSee('canceled');
        await test.step('Types ${OTHER_CARD}', () => shopper.page.getByLabel('Card number').fill('4539 5787 6362 1486'));
        console.log(process.env.CHECKOUT_PASSWORD, cards.threeDs1);
        await expect(payment).toSettleAs('AUTHORIZED');
      });`,
    );
    return project.cli(['signoff']);
  });

  test('exits 1', ({ run }) => {
    expect(run.code, run.output).toBe(1);
  });

  test('writes each kind of output that could leak', ({ project }) => {
    const names = outputsOf(project).map(([name]) => name);
    const kinds = [
      /^signoff\/signoff.md/,
      /junit.xml/,
      /trace.zip > .*\.network/,
      /failure-tab-1.png/,
      /index.html > .*\.zip > .*\.trace/,
    ];

    expect(kinds.filter((kind) => !names.some((name) => kind.test(name)))).toEqual([]);
  });

  for (const [what, spellings] of Object.entries({
    'the password': ['pl4nted', BASIC],
    "the sandbox file's card": [CARD, base64(CARD)],
    'a card that the flow typed': [OTHER_CARD, '4539 5787'],
  })) {
    test(`leaves ${what} in no output`, ({ run, project }) => {
      const leaks = [['the console', run.output], ...outputsOf(project)].flatMap(([name, bytes]) =>
        spellings.filter((spelling) => bytes.includes(spelling)).map((spelling) => `${name} has ${spelling}`),
      );

      expect(leaks).toEqual([]);
    });
  }

  test("escapes the provider's markup on the sign-off page", ({ project }) => {
    expect(project.read('signoff/signoff.md')).toContain('&lt;script&gt;');
  });

  test("escapes the provider's markup in JUnit", async ({ project, page }) => {
    const isWellFormed = (xml) =>
      !new DOMParser().parseFromString(xml, 'text/xml').querySelector('parsererror, script');

    expect(await page.evaluate(isWellFormed, project.read('run-results/junit.xml'))).toBe(true);
  });

  test('writes a trace that still opens in the viewer', async ({ project, stopAfterTest, page }) => {
    const [, trace] = outputsOf(project).find(([name]) => name.endsWith('trace.zip'));
    const { port } = stopAfterTest(await serveTraceViewer(trace));
    await page.goto(`http://127.0.0.1:${port}/index.html?trace=http://127.0.0.1:${port}/trace.zip`);

    await expect(page.getByText('The bank declines the payment').first()).toBeVisible({ timeout: 30_000 });
  });

  test("leaves none of Playwright's unscrubbed working folders", ({ project }) => {
    expect(readdirSync(project.path('test-results')).filter((name) => name.startsWith('.playwright'))).toEqual([]);
  });
});

test('a screenshot looks the same whatever the card fields hold', async ({ page }) => {
  const screenshotWith = async (number, code, name) => {
    await page.setContent(
      `<input autocomplete="cc-csc" value="${code}"><input value="${number}"><p>Card ${number}</p><p>${name}</p>`,
    );
    return (await maskedScreenshot(page, () => false)).toString('base64');
  };
  const first = await screenshotWith(CARD, '123', 'Anna');

  expect(await screenshotWith(OTHER_CARD, '987', 'Anna')).toBe(first);
  expect(await screenshotWith(CARD, '123', 'Bart')).not.toBe(first);
});

test('a dialog over the card fields is not masked, and the page is left as it was', async ({ page }) => {
  const dialog = '<dialog style="margin: 0; width: 400px">Confirm with your bank</dialog>';
  const policy = `<meta http-equiv="Content-Security-Policy" content="style-src-elem 'none'">`;
  await page.setContent(`${policy}<input autocomplete="cc-number" style="margin: 0px;" value="${CARD}">${dialog}`);
  await page.locator('dialog').evaluate((element) => element.showModal());
  const before = await page.content();
  const screenshot = await maskedScreenshot(page, () => false);

  expect(await page.content()).toBe(before);
  expect(screenshot.equals(await page.screenshot())).toBe(true);
});

test('a page that navigates while its screenshot is taken still gives one', async ({ page }) => {
  await page.setContent('<p>Leaving</p>');
  let hasLeft = null;
  const leaveOnce = () => {
    hasLeft ??= page.goto('data:text/html,Arrived');
    return false;
  };
  const screenshot = await maskedScreenshot(page, leaveOnce);
  await hasLeft;

  expect(screenshot.equals(await page.screenshot())).toBe(true);
});
