import { expect, test } from '../support/fixtures';
import { MENUS } from '../support/menu-shops';
import { compiled, complaintsIn, GIFT_SHOP } from '../support/project';
import { writeScenarioForFrames } from '../support/stories';

const menuShop = (options = {}, members = '') =>
  `{ ...${GIFT_SHOP}(${compiled('tests/support/menu-shops')}.menuShop(${JSON.stringify(options)})), orderKey: undefined, ${members} }`;

/** Plays cases of `{ titles, menu }` in one worker, each on that kind of menu shop. */
function playMenuShops(project, cases) {
  const switched = compiled('tests/support/switched-shops');
  const serverOf = ({ menu = {} }) => `${compiled('tests/support/menu-shops')}.menuShop(${JSON.stringify(menu)})`;
  return project.playInTurn(
    cases.map((given) => ({ ...given, before: `${switched}.switchTo(${serverOf(given)})` })),
    `shop: { ...${GIFT_SHOP}(${switched}.SwitchedShop), orderKey: undefined }`,
  );
}

const CARDS = [
  'a passed 3DS v1',
  'a passed 3DS v2',
  'a failed 3DS v2',
  'a frictionless',
  'a soft decline',
  'falls back',
];
const BANKS = ['an approved KBC', 'a refused CBC', 'an approved iDEAL', 'stopped at the issuer'];
const MENU = ['approved in the menu', 'refused in the menu', 'leaves the menu'];
const STORIES = ['First card refused', 'another browser', 'Another attempt fails', 'Refresh and Back'];

test('a shop with no orderKey pays through the menu, in the same tab, a new tab or a frame', async ({ project }) => {
  const beside = ['a passed 3DS v2', 'refused in the menu', 'returns elsewhere'];
  writeScenarioForFrames(project);
  const cases = await playMenuShops(project, [
    { name: 'same tab', titles: [...CARDS.slice(1), BANKS[1], MENU[0], MENU[2]] },
    { name: 'new tab', menu: { target: '_blank' }, titles: beside },
    { name: 'frame', menu: { target: 'menu' }, titles: beside },
  ]);

  expect(complaintsIn(cases)).toEqual([]);
});

test("a blank menu will do: return URLs on the menu's URL are honoured, or the order is looked up", async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith(MENUS.blank);
  const cases = await project.playEach([
    {
      name: 'on the URL',
      shop: menuShop({ onUrl: true }, 'openOrder: undefined'),
      titles: [...CARDS.slice(0, 3), ...BANKS.slice(2), ...MENU.slice(1), ...STORIES],
    },
    { name: 'looked up', shop: menuShop(), titles: [...CARDS.slice(1, 3), 'a refused CBC'] },
  ]);

  expect(complaintsIn(cases)).toEqual([]);
});

test('where a blank menu hides the way back, the failure names the fix', async ({ project, sandboxWith }) => {
  await sandboxWith(MENUS.blank);
  project.write('sandbox.yaml', 'timeouts: { page: 3 }\npages: { menu: { back: text=Terug } }');
  project.useShop(menuShop({}, 'openOrder: undefined'));
  const { flows, output } = await project.flows([
    '--grep=a passed 3DS v2|leaves the menu',
    '--trace=off',
    '--workers=1',
  ]);

  expect(flows, output).toMatchObject([
    { failureClass: 'set-up', detail: expect.stringMatching(/return_url_success.*openOrder/) },
    { failureClass: 'set-up', detail: expect.stringContaining('Correct pages.menu.back') },
  ]);
});

test('a scripted menu needs only the selector of its link back, and default_act starts no second payment', async ({
  project,
  behindProxies,
}) => {
  const acting = { shop: menuShop({ acts: true, onUrl: true }), titles: [...BANKS.slice(1, 3), 'First card refused'] };
  const cases = await behindProxies([
    { name: 'default_act, redirecting', play: (_call, forward) => forward(), ...acting },
    { name: 'default_act, scripted', play: MENUS.scripted, ...acting },
    {
      name: 'scripted',
      play: MENUS.scripted,
      shop: menuShop({}, 'openOrder: undefined'),
      titles: [...CARDS.slice(1, 3), ...MENU.slice(1)],
    },
  ]);
  project.write('sandbox.yaml', 'pages: { menu: { back: "#winkel, .backBtn" } }');

  expect(complaintsIn(await project.playEach(cases))).toEqual([]);
});

test('a shop that thanks whoever comes back from the menu fails', async ({ project }) => {
  const sound = `${compiled('tests/support/menu-shops')}.menuShop()`;
  const thanking = `${GIFT_SHOP}(class extends ${sound} { async onReturn(sale) { sale.status = 'paid'; } })`;
  project.useShop(`{ ...${thanking}, books: undefined }`);
  const { flows, output } = await project.flows(['--grep=a refused CBC|leaves the menu', '--trace=off', '--workers=1']);
  const failure = { failureClass: 'shop', detail: expect.stringMatching(/^The shop shows paid/) };

  expect(flows, output).toMatchObject([failure, failure]);
});

test('a shop that starts its own payments needs an orderKey, and its menu flows are not run', async ({ project }) => {
  project.useShop(`{ ...${GIFT_SHOP}(), methods: ['kbc'], orderKey: undefined }`);
  // Apart, as the failure would stop the shop's other flows.
  const paying = await project.flows(['--grep=an approved KBC', '--trace=off']);
  const leaving = await project.flows(['--grep=leaves the menu', '--trace=off']);

  expect([...paying.flows, ...leaving.flows], paying.output + leaving.output).toMatchObject([
    { failureClass: 'set-up', detail: expect.stringContaining('Give it an orderKey') },
    { status: 'not applicable', detail: 'The shop leaves no shopper in the hosted menu.' },
  ]);
});
