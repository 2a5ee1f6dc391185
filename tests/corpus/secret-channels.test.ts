import { pathToFileURL } from 'node:url';
import { expect, shareRun, test } from '../support/fixtures';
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

const PLAYWRIGHT_REPORTS = [/^blob-report.* > report.jsonl/, /^playwright-report.* > report.json/, /^report.json/];

const outputsOf = (project) => everyFileIn(project.folder).filter(([name]) => !name.startsWith('flows/'));

/** Returns the patterns that match no file of the project, so that a search for leaks cannot pass on nothing. */
function missingReports(project, patterns) {
  const names = outputsOf(project).map(([name]) => name);
  return patterns.filter((pattern) => !names.some((name) => pattern.test(name)));
}

/** Returns each secret in the console or a file, with the text around it. Colour codes cannot hide one. */
function leaksIn(project, output) {
  const withoutColours = (text) => text.replace(/(\p{Cc}|\\u001b)\[[\d;]*m/gu, '');
  return [['the console', output], ...outputsOf(project)].flatMap(([name, bytes]) => {
    const text = withoutColours(name + bytes);
    return [...text.matchAll(RegExp(`pl4nted|sh0p.|${CARD}`, 'g'))].map(
      ({ index }) => `${name}: ${text.slice(Math.max(index - 80, 0), index + 60)}`,
    );
  });
}

test.describe('a run with secrets in coloured diffs, logs and the config, and with added reporters', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith(undefined, { password: PASSWORD });
    project.useOwnFlowsOnly(`snapshotPathTemplate: '{testDir}/{testFilePath}-snapshots/{arg}{ext}',
      metadata: { login: process.env.SHOP_PASSWORD },
      webServer: { command: 'node -p process.env.KEY', stdout: 'pipe', env: { KEY: process.env.CHECKOUT_PASSWORD } }`);
    project.writeFlow('leaky', LEAKY);
    project.write(BASELINE, `Card ${CARD}`);
    return project.cli(['run', '--reporter=blob,list,json,html'], LEAKY_ENV);
  });

  test('fails, and writes each report', ({ run, project }) => {
    expect(run.code, run.output).toBe(1);
    expect(missingReports(project, [...PLAYWRIGHT_REPORTS, /allure.jsonl/])).toEqual([]);
  });

  test('leaks nothing', ({ run, project }) => {
    expect(leaksIn(project, run.output)).toEqual([]);
  });

  test("leaves the user's snapshot as it was", ({ project }) => {
    expect(project.read(BASELINE)).toBe(`Card ${CARD}`);
  });

  test('writes an HTML report that still opens', async ({ project, page }) => {
    await page.goto(pathToFileURL(project.path('playwright-report/index.html')).href);
    await page.getByText('leaks [card ending 4550]').click();

    await expect(page.getByText('Test Steps')).toBeVisible();
  });
});

test.describe('plain Playwright with --reporter', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith(undefined, { password: PASSWORD });
    project.useOwnFlowsOnly();
    project.writeFlow('leaky', LEAKY.replace(/.*toMatchSnapshot.*/, ''));
    return project.flows(['--reporter=blob,html,json,junit,line'], {
      ...LEAKY_ENV,
      PLAYWRIGHT_JUNIT_OUTPUT_NAME: 'report.xml',
    });
  });

  test('fails, and writes each report', ({ project }) => {
    expect(missingReports(project, [...PLAYWRIGHT_REPORTS, /^report.xml/])).toEqual([]);
    expect(project.json('report.json').stats.unexpected).toBe(1);
  });

  test('leaks nothing', ({ run, project }) => {
    expect(leaksIn(project, run.output)).toEqual([]);
  });
});

test.describe('a sign-off with the password "test"', () => {
  const test = shareRun(async ({ project, sandboxWith }) => {
    await sandboxWith(undefined, { password: 'test' });
    project.useOwnFlowsOnly();
    project.leaveOutBundled();
    project.writeFlow('test', `test('a test order of 4006381333924', () => console.log('Sold 4006381333924'));`);
    return project.cli(['signoff']);
  });

  test('exits 0', ({ run }) => {
    expect(run.code, run.output).toBe(0);
  });

  test('does not take an EAN for a card number', ({ run }) => {
    expect(run.output).toContain('\nSold 4006381333924\n');
  });

  test("changes no flow's id", ({ project }) => {
    expect(project.json('signoff/signoff.json').flows[0].id).toBe('own › flows/test › a test order of 4006381333924');
  });
});
