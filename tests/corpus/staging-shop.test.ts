import { readdirSync } from 'node:fs';
import path from 'node:path';
import { listen } from '../../helpers/basics/listen';
import { expect, test } from '../support/fixtures';
import { compiled, ROOT } from '../support/project';
import { writeHardScenarios } from '../support/scenarios';
import { flowIn, shareCases } from '../support/shared-cases';
import { HEADERS, LOGIN } from '../support/staging-shops';

const SHOP = `${compiled('tests/support/staging-shops')}.stagingShop()`;
const ACCESS = { httpCredentials: LOGIN, ignoreHTTPSErrors: true, extraHTTPHeaders: HEADERS };

async function useStagingShop(project, more = '', members = '') {
  const free = await listen(() => {});
  await free.stop();
  project.env.STAGING_PORT = String(free.port);
  const use = { ...ACCESS, baseURL: `https://gifts.localhost:${free.port}` };
  project.useConfig(`shop: { ...${SHOP}, ${members} }, use: { ...${JSON.stringify(use)}, ${more} }`);
}

test.describe('on a staging shop with https, a login, a header, a service worker and a confirm', () => {
  const test = shareCases(async ({ project }) => {
    writeHardScenarios(project);
    project.write('sandbox.yaml', 'timeouts: { page: 8 }');
    await useStagingShop(
      project,
      `...require(${JSON.stringify(require.resolve('@playwright/test'))}).devices['Pixel 5']`,
    );
    return project.flows([
      '--grep=@scenario|never loads|push',
      '--grep-invert=Hard scenario 0',
      '--trace=off',
      '--workers=1',
    ]);
  });

  test('every scenario passes', ({ result: { flows, output } }) => {
    const bundled = readdirSync(path.join(ROOT, 'flows/scenarios')).length;

    expect(flows.filter(({ status }) => status !== 'passed').map(({ title, detail }) => `${title}: ${detail}`)).toEqual(
      [],
    );
    expect(flows.length, output).toBeGreaterThan(bundled);
  });

  test('the confirm is noted', ({ result }) => {
    expect(flowIn(result, 'comes twice').notes).toEqual([`The shopper accepted the page's confirm dialog: "Pay now?"`]);
  });
});

test.describe('a staging shop is not blamed', () => {
  const CAUSES = {
    'without ignoreHTTPSErrors': [{ ignoreHTTPSErrors: false }, /certificate is not trusted.*ignoreHTTPSErrors/],
    'with a wrong login': [{ httpCredentials: { ...LOGIN, password: 'another-one' } }, /\(401\).*httpCredentials/],
    'without its header': [{ extraHTTPHeaders: {} }, /answered 403 before any checkout.*extraHTTPHeaders/],
    'in a browser that is offline': [{ offline: true }, /^With use.offline/],
    'in a browser without scripts': [{ javaScriptEnabled: false }, /^use.javaScriptEnabled is false/],
  };
  const test = shareCases(async ({ project }) => {
    const flows = Object.entries(CAUSES).map(
      ([name, [use]]) => `test.describe(() => {
        test.use(${JSON.stringify(use)});
        test.fail(${JSON.stringify(name)}, ({ shopper, cards }) => shopper.paysByCard(cards.threeDs2));
      });`,
    );
    // Once one flow has reached a payment, the run no longer stops at a shop that cannot be worked.
    project.writeFlow('access', `test('pays', ({ shopper }) => shopper.paysWith('ideal'));\n${flows.join('\n')}`);
    project.write('sandbox.yaml', 'timeouts: { page: 3 }');
    project.useOwnFlowsOnly(`shop: { ...${SHOP}, openOrder: undefined }, use: ${JSON.stringify(ACCESS)}`);
    return project.flows(['--trace=off', '--workers=1']);
  });

  for (const [name, [, detail]] of Object.entries(CAUSES)) {
    test(name, ({ result }) => {
      expect(flowIn(result, name)).toMatchObject({ failureClass: 'set-up', detail: expect.stringMatching(detail) });
    });
  }
});

test('explore plays its scenarios on a staging shop', async ({ project }) => {
  // One method saves time: explore starts with a purchase per method, and the scenarios above cover the others.
  await useStagingShop(project, '', "methods: ['kbc']");

  const { code, output } = await project.cli(['explore', '--runs=3', '--seed=1', '--workers=1']);

  expect(code, output).toBe(0);
});
