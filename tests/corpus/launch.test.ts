import path from 'node:path';
import { chromium } from '@playwright/test';
import { expect, shareRun, test } from '../support/fixtures';
import { startForwardProxy, startSite } from '../support/network';
import { ROOT } from '../support/project';

const PRODUCTION = 'secure.docdatapayments.com';
const DEVICES = `require(${JSON.stringify(require.resolve('@playwright/test'))}).devices`;
const PASSWORD = '9#100%sure';

/** Hides any browser that Playwright has downloaded. */
const withoutDownloads = (project) => ({ PLAYWRIGHT_BROWSERS_PATH: project.path('no-browsers') });
const opens = (title, url, text) =>
  `test('${title}', async ({ page }) => {
    await page.goto('${url}');
    await expect(page.locator('body')).toHaveText('${text}');
  });`;
const byTitle = (flows) => Object.fromEntries(flows.map((flow) => [flow.title, flow]));

test.describe('launch options and proxies of the user', () => {
  const test = shareRun(async ({ project, stopAfterTest }) => {
    const site = stopAfterTest(await startSite());
    const proxy = stopAfterTest(await startForwardProxy({ login: `qa:${PASSWORD}` }));
    const open = stopAfterTest(await startForwardProxy());
    const toProduction = (_request, response) => response.writeHead(302, { location: `http://${PRODUCTION}/` }).end();
    const redirecting = stopAfterTest(await startSite(undefined, toProduction));
    // Every name leads to the local site, so that a broken ban cannot reach the real host.
    const rules = `--host-resolver-rules=MAP * 127.0.0.1:${site.port}, EXCLUDE 127.0.0.1`;
    const server = `http://qa:${PASSWORD}@${proxy.host}`;
    // Requests are blocked before they reach the resolver, so only a WebSocket tests the ban in the launch options.
    const triesProduction = (name) =>
      `test('${name}: production', async ({ browser }) => {
        const page = await browser.newPage();
        const failure = page.waitForEvent('console');
        await page.evaluate(() => void new WebSocket('ws://${PRODUCTION}/'));
        expect((await failure).text()).toContain('ERR_NAME_NOT_RESOLVED');
      });`;
    const cases = {
      config: [undefined, 'Served'],
      'test.use': [{ launchOptions: { args: [rules, '--disable-web-security'] } }, 'Served'],
      'launch proxy': [{ launchOptions: { args: [rules], proxy: { server } } }, 'Proxied'],
      'context proxy': [{ proxy: { server } }, 'Proxied'],
    };
    for (const [name, [options, text]] of Object.entries(cases)) {
      const use = options ? `test.use(${JSON.stringify(options)});` : '';
      const loopback = opens(`${name}: loopback`, `http://127.0.0.1:${site.port}/`, 'Served');
      const staging = opens(`${name}: staging`, 'http://staging.test/', text);
      project.writeFlow(name, [use, staging, loopback, triesProduction(name)].join('\n'));
    }
    project.writeFlow(
      'own context',
      `test('a redirect', async ({ browser }) => {
        const page = await browser.newPage({ proxy: { server: '${open.server}', bypass: '127.0.0.1' } });
        await page.goto('http://staging.test/?next=http://${PRODUCTION}/');
        await expect(page.goto('http://127.0.0.1:${redirecting.port}/')).rejects.toThrow('ERR_BLOCKED_BY_CLIENT');
      });`,
    );
    project.useOwnFlowsOnly(`use: { launchOptions: { args: ['${rules}'] } }`);
    const { flows, output } = await project.flows(['--workers=1', '--trace=off']);
    return { flows: byTitle(flows), output, asked: [...site.seen, ...proxy.hosts, ...open.hosts] };
  });

  for (const name of ['config', 'test.use', 'launch proxy', 'context proxy']) {
    test(`${name}: staging and loopback are reached`, ({ run: { flows, output } }) => {
      expect([flows[`${name}: staging`]?.status, flows[`${name}: loopback`]?.status], output).toEqual([
        'passed',
        'passed',
      ]);
    });

    test(`${name}: production cannot be resolved`, ({ run: { flows, output } }) => {
      expect(flows[`${name}: production`]?.status, output).toBe('passed');
    });
  }

  test('a redirect to production is blocked behind a proxy that the harness does not know', ({ run }) => {
    expect(run.flows['a redirect']?.status, run.output).toBe('passed');
  });

  test('neither the site nor a proxy is asked for production', ({ run }) => {
    expect(run.asked.filter((asked) => asked.includes(PRODUCTION))).toEqual([]);
  });

  test('a flow says that web security was left on', ({ run: { flows } }) => {
    expect([flows['test.use: staging'].notes, flows['config: staging'].notes]).toEqual([
      [expect.stringMatching(/^--disable-web-security was left out/)],
      undefined,
    ]);
  });
});

test.describe('an iPhone without WebKit', () => {
  const test = shareRun(async ({ project }) => {
    const flow = (title) => `test('${title}', async ({ page, browser }) => {
      expect(browser.browserType().name()).toBe('chromium');
      expect(await page.evaluate(() => navigator.userAgent)).toContain('iPhone');
    });`;
    project.writeFlow('project', flow('in a project'), 'phone');
    project.writeFlow('file', `test.use(${DEVICES}['iPhone 15']); ${flow('in test.use')}`);
    const phone = `{ name: 'phone', testDir: 'phone', use: ${DEVICES}['iPhone 15'] }`;
    const unselected = "{ name: 'firefox', testDir: 'flows', use: { browserName: 'firefox' } }";
    project.useConfig(`projects: [${phone}, { name: 'own', testDir: 'flows' }, ${unselected}]`);
    const env = {
      ...withoutDownloads(project),
      CHECKOUT_BROWSER: project.env.CHECKOUT_BROWSER ?? chromium.executablePath(),
    };
    const { flows, output } = await project.flows(['--project', 'PH*', 'own', '--workers=1', '--trace=off'], env);
    return { flows: byTitle(flows), output };
  });

  for (const title of ['in a project', 'in test.use']) {
    test(`is emulated in Chromium ${title}, with a note`, ({ run }) => {
      expect(run.flows[title], run.output).toMatchObject({
        status: 'passed',
        notes: [expect.stringMatching(/^The device was emulated in Chromium, not run in WebKit/)],
      });
    });
  }
});

for (const [command, use, message] of [
  [['run'], "browserName: 'firefox'", /Firefox cannot be started.*npx playwright install --with-deps firefox/g],
  [['signoff', '--rehearsal'], "browserName: 'webkit'", /^\[set-up\] WebKit cannot be started.*Remove browserName/gm],
  [['repro', path.join(ROOT, 'examples/complaints/paid-twice.yaml')], "channel: 'chrom'", /The channel chrom cannot/g],
  [['explore', '--runs=1'], "launchOptions: { executablePath: 'gone' }", /The browser gone cannot be started/g],
  [['run', '--browser=firefox'], '', /--browser cannot be used.*Set use: \{ browserName: 'firefox' \}/g],
]) {
  test(`${command[0]} with ${use || command[1]} gives one message and exits 2`, async ({ project }) => {
    project.useConfig(`use: { ${use} }`);
    project.skipReport();
    const { code, output } = await project.cli(command, withoutDownloads(project));

    expect({ code, messages: output.match(message)?.length }, output).toEqual({ code: 2, messages: 1 });
  });
}

test('flows run on a browser server, and need no browser here', async ({ project, launchOptions, stopAfterTest }) => {
  const server = await chromium.launchServer({ ...launchOptions, host: '127.0.0.1' });
  stopAfterTest({ stop: () => server.close() });
  project.useConfig(`use: { connectOptions: { wsEndpoint: '${server.wsEndpoint()}' } }`);

  expect(await project.failuresOf(['an approved iDEAL'], { CHECKOUT_BROWSER: 'none-here' })).toBe('');
});
