import { expect, test } from './support/fixtures';
import { MENUS } from './support/menu-shops';
import { compiled, GIFT_SHOP } from './support/project';

const menuShop = (options = {}, members = '') =>
  `{ ...${GIFT_SHOP}(${compiled('tests/support/menu-shops')}.menuShop(${JSON.stringify(options)})), orderKey: undefined, ${members} }`;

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

test("a shop that redirects to the order's url pays through the menu, with no orderKey", async ({ project }) => {
  project.useShop(menuShop());

  expect(await project.complaintsAbout([...CARDS.slice(1), BANKS[1], MENU[0], MENU[2]])).toBe('');
});

test("a blank menu will do, and return URLs on the menu's URL are honoured", async ({ project, sandboxWith }) => {
  await sandboxWith(MENUS.blank);
  project.useShop(menuShop({ onUrl: true }, 'openOrder: undefined'));

  expect(await project.complaintsAbout([...CARDS.slice(0, 3), ...BANKS.slice(2), ...MENU.slice(1), ...STORIES])).toBe(
    '',
  );
});

test('where a blank menu hides the way back, the order is looked up, or the failure names the fix', async ({
  project,
  sandboxWith,
}) => {
  await sandboxWith(MENUS.blank);
  project.useShop(menuShop());
  expect(await project.complaintsAbout([...CARDS.slice(1, 3), 'a refused CBC'])).toBe('');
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

test('a menu that is built by script needs only the selector of its link back', async ({ project, sandboxWith }) => {
  await sandboxWith(MENUS.scripted);
  project.write('sandbox.yaml', 'pages: { menu: { back: "#winkel" } }');
  project.useShop(menuShop({}, 'openOrder: undefined'));

  expect(await project.complaintsAbout([...CARDS.slice(1, 3), ...MENU.slice(1)])).toBe('');
});

for (const [kind, play] of Object.entries({ redirects: undefined, 'is built by script': MENUS.scripted })) {
  test(`default_act skips a menu that ${kind}, and no second payment is started`, async ({ project, sandboxWith }) => {
    await sandboxWith(play);
    project.write('sandbox.yaml', 'pages: { menu: { back: "#winkel, .backBtn" } }');
    project.useShop(menuShop({ acts: true, onUrl: true }));

    expect(await project.complaintsAbout([...BANKS.slice(1, 3), 'First card refused'])).toBe('');
  });
}

for (const [where, target] of Object.entries({
  'a new tab': '_blank',
  'a frame': 'menu',
})) {
  test(`the menu may open in ${where}`, async ({ project }) => {
    project.useShop(menuShop({ target }));

    expect(await project.complaintsAbout(['a passed 3DS v2', 'refused in the menu', 'another browser'])).toBe('');
  });
}

test('a shop that thanks whoever comes back from the menu fails', async ({ project }) => {
  const sound = `${compiled('tests/support/menu-shops')}.menuShop()`;
  project.useShop(`${GIFT_SHOP}(class extends ${sound} { async onReturn(sale) { sale.status = 'paid'; } })`);
  const { flows, output } = await project.flows(['--grep=a refused CBC|leaves the menu', '--trace=off', '--workers=1']);
  const failure = { failureClass: 'shop', detail: expect.stringMatching(/^The shop shows paid/) };

  expect(flows, output).toMatchObject([failure, failure]);
});

test('a shop that starts its own payments needs an orderKey, and its menu flows are not run', async ({ project }) => {
  project.useShop(`{ ...${GIFT_SHOP}(), methods: ['kbc'], orderKey: undefined }`);
  const { flows, output } = await project.flows([
    '--grep=an approved KBC|leaves the menu',
    '--trace=off',
    '--workers=1',
  ]);

  expect(flows, output).toMatchObject([
    { failureClass: 'set-up', detail: expect.stringContaining('Give it an orderKey') },
    { status: 'not applicable', detail: 'The shop leaves no shopper in the hosted menu.' },
  ]);
});
