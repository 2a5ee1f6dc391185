import { pathToFileURL } from 'node:url';
import { expect, test } from '../support/fixtures';
import { everyFileIn } from '../support/outputs';

const PASSWORD = 'pl4nted"back\\slash';
const SHOP_PASSWORD = 'sh0p <&> p@ss';
const CARD = '5555555555554550';
const BASELINE = 'flows/leaky.spec.js-snapshots/card.txt';

const LEAKY = `
test('leaks ${CARD}', async ({ page, cards }) => {
  const { CHECKOUT_PASSWORD: password, SHOP_PASSWORD } = process.env;
  console.log({ password }, JSON.stringify(password));
  expect.soft(cards.threeDs1.number).toBe('5555555555554444');
  expect.soft(password).toBe(password.slice(0, -2) + 'XY');
  expect.soft('Another text').toMatchSnapshot('card.txt');
  await page.setContent('<input type="password">');
  await page.locator('input').fill(SHOP_PASSWORD);
  await expect(page.locator('input')).toHaveValue('other', { timeout: 100 });
});`;

const LEAKY_ENV = {
  SHOP_PASSWORD,
  CHECKOUT_SECRET_NAMES: 'SHOP_PASSWORD',
  FORCE_COLOR: '1',
  PLAYWRIGHT_HTML_OPEN: 'never',
  PLAYWRIGHT_JSON_OUTPUT_FILE: 'report.json',
};

function expectNoLeak(project, output, furtherReport) {
  const outputs = everyFileIn(project.folder).filter(([name]) => !name.startsWith('flows/'));
  const asRead = (bytes) => String(bytes).replace(/(\p{Cc}|\\u001b)\[[\d;]*m/gu, '');
  const reports = [
    /^blob-report.* > report.jsonl/,
    /^playwright-report.* > report.json/,
    /^report.json/,
    furtherReport,
  ];

  expect(outputs.map(([name]) => name)).toEqual(expect.arrayContaining(reports.map(expect.stringMatching)));
  for (const [name, bytes] of [['the console', output], ...outputs])
    expect(asRead(name + bytes).match(new RegExp(`.{0,80}(pl4nted|sh0p.|${CARD}).{0,40}`, 'g')), name).toBeNull();
}

test("coloured diffs, logs, named secrets and added reporters leak nothing, and the user's baseline stays", async ({
  project,
  sandboxWith,
  page,
}) => {
  await sandboxWith(undefined, { password: PASSWORD });
  project.useOwnFlowsOnly(`snapshotPathTemplate: '{testDir}/{testFilePath}-snapshots/{arg}{ext}',
    metadata: { login: process.env.SHOP_PASSWORD },
    webServer: { command: 'node -p process.env.KEY', stdout: 'pipe', env: { KEY: process.env.CHECKOUT_PASSWORD } }`);
  project.writeFlow('leaky', LEAKY);
  project.write(BASELINE, `Card ${CARD}`);
  const { code, output } = await project.cli(['run', '--reporter=blob,list,json,html'], LEAKY_ENV);

  expect(code, output).toBe(1);
  expectNoLeak(project, output, /allure.jsonl/);
  expect(project.read(BASELINE)).toBe(`Card ${CARD}`);
  await page.goto(pathToFileURL(project.path('playwright-report/index.html')).href);
  await page.getByText('leaks [card ending 4550]').click();
  await expect(page.getByText('Test Steps')).toBeVisible();
});

test("plain Playwright's --reporter leaks nothing into its own reports", async ({ project, sandboxWith }) => {
  await sandboxWith(undefined, { password: PASSWORD });
  project.useOwnFlowsOnly();
  project.writeFlow('leaky', LEAKY.replace(/.*toMatchSnapshot.*/, ''));
  const { output } = await project.flows(['--reporter=blob,html,json,junit,line'], {
    ...LEAKY_ENV,
    PLAYWRIGHT_JUNIT_OUTPUT_NAME: 'report.xml',
  });

  expectNoLeak(project, output, /^report.xml/);
  expect(project.json('report.json').stats.unexpected).toBe(1);
});

test('the password "test" changes no title, and an EAN is left alone', async ({ project, sandboxWith }) => {
  await sandboxWith(undefined, { password: 'test' });
  project.useOwnFlowsOnly();
  project.leaveOutBundled();
  project.writeFlow('test', `test('a test order of 4006381333924', () => console.log('Sold 4006381333924'));`);
  const { code, output } = await project.cli(['signoff']);

  expect({ code, output }).toEqual({ code: 0, output: expect.stringContaining('Sold 4006381333924') });
  expect(project.json('signoff/signoff.json').flows[0].id).toBe('own › flows/test › a test order of 4006381333924');
});
