import { launch } from '../../examples/tea-shop/process';
import { launchStandin } from '../../standin';
import { expect, test } from '../support/fixtures';
import { asSandbox, required, WITH_LOADER } from '../support/project';
import { writeHardScenarios } from '../support/scenarios';
import { flowIn, shareCases } from '../support/shared-cases';

const TEA_SHOP = `${required('examples/tea-shop/shop.ts')}.teaShop`;

test.describe('the browser flows and scenarios on the tea shop', () => {
  const test = shareCases(({ project }) => {
    project.useShop(TEA_SHOP);
    project.write(
      'flows/scenarios/bancontact.yaml',
      `{ title: Bancontact in the menu, order: { amount: 5, currency: EUR }, expect: { order: authorized },
      attempts: [{ method: bancontact, bank: decline }, { method: bancontact, bank: approve }] }`,
    );
    writeHardScenarios(project);
    return project.flows(['--grep=@browser', '--grep-invert=@methods', '--trace=off'], WITH_LOADER);
  });

  test('pass, except those for iDEAL tokens', ({ result: { flows, output } }) => {
    const statuses = flows.filter(({ journey }) => journey !== 'ideal-token').map(({ status }) => status);

    expect(statuses, output).toEqual(Array(54).fill('passed'));
  });

  test('leave out iDEAL tokens, which it does not offer', ({ result: { flows } }) => {
    const details = flows.filter(({ journey }) => journey === 'ideal-token').map(({ detail }) => detail);

    expect(details).toEqual(Array(5).fill('The shop does not offer ideal-token.'));
  });

  test('have every rule checked', ({ result: { flows } }) => {
    expect(flows.flatMap(({ notChecked = [] }) => notChecked)).toEqual([]);
  });
});

test.describe('on a tea shop and a stand-in that the harness did not start', () => {
  const TITLES = [
    'approved in the menu',
    'notification comes twice',
    'notification never',
    'First card refused',
    'encrypted in the page',
  ];
  const test = shareCases(async ({ project, stopAfterTest }) => {
    const standin = stopAfterTest(await launchStandin());
    const shop = stopAfterTest(await launch(standin));
    await fetch(`${standin.baseUrl}/_standin/account`, {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ updateUrl: shop.updateUrl }),
    });
    project.useShop(TEA_SHOP);
    project.write('sandbox.yaml', 'timeouts: { pending: 0.5 }');
    const run = await project.flows([`--grep=${TITLES.join('|')}`, '--trace=off', '--workers=1'], {
      ...WITH_LOADER,
      ...asSandbox(standin),
      TEA_SHOP_URL: shop.url,
    });
    const orders = await fetch(new URL('/api/orders', shop.updateUrl));
    return { ...run, orders: await orders.json() };
  });

  for (const title of TITLES)
    test(`the flow "${title}" passes`, ({ result }) =>
      expect(flowIn(result, title).status, result.output).toBe('passed'));

  test("each flow leaves one order in that shop's back office", ({ result: { orders } }) => {
    expect(orders).toHaveLength(TITLES.length);
  });
});
