import { launch } from '../../examples/tea-shop/process';
import { launchStandin } from '../../standin';
import { expect, test } from '../support/fixtures';
import { asSandbox, required, WITH_LOADER } from '../support/project';
import { writeHardScenarios } from '../support/stories';

const TEA_SHOP = `${required('examples/tea-shop/shop.ts')}.teaShop`;
const notPassed = (flows) => new Set(flows.flatMap(({ status, detail }) => (status === 'passed' ? [] : detail)));

test.beforeEach(({ project }) => Object.assign(project.env, WITH_LOADER));

test('the browser flows and scenarios pass on the tea shop', async ({ project }) => {
  project.useShop(TEA_SHOP);
  project.write(
    'flows/scenarios/bancontact.yaml',
    `{ title: Bancontact in the menu, order: { amount: 5, currency: EUR }, expect: { order: authorized },
      attempts: [{ method: bancontact, bank: decline }, { method: bancontact, bank: approve }] }`,
  );
  writeHardScenarios(project);
  const { flows, output } = await project.flows(['--grep=@browser', '--grep-invert=@methods', '--trace=off']);

  expect(notPassed(flows), output).toEqual(new Set(['The shop does not offer ideal-token.']));
  expect(flows.length).toBeGreaterThanOrEqual(48);
  expect(flows.flatMap(({ notChecked = [] }) => notChecked)).toEqual([]);
});

test('they pass on a tea shop and a stand-in that both run by themselves', async ({ project, kept }) => {
  const standin = kept(await launchStandin());
  const shop = kept(await launch(standin));
  await fetch(`${standin.baseUrl}/_standin/account`, {
    method: 'PUT',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ updateUrl: shop.updateUrl }),
  });
  project.useShop(TEA_SHOP);
  project.write('sandbox.yaml', 'timeouts: { pending: 0.5 }');
  const { flows, output } = await project.flows(
    [
      '--grep=approved in the menu|notification (comes twice|never)|First card refused|encrypted in the page',
      '--trace=off',
      '--workers=1',
    ],
    {
      ...asSandbox(standin),
      TEA_SHOP_URL: shop.url,
    },
  );
  const backOffice = await fetch(new URL('/admin', shop.updateUrl));

  expect(notPassed(flows), output).toEqual(new Set());
  expect((await backOffice.text()).match(/<tr><td>/g)).toHaveLength(flows.length);
});
