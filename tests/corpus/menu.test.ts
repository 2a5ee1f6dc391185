import { expect, test } from '../support/fixtures';
import { MENUS } from '../support/menu-shops';
import { compiled, failuresIn, GIFT_SHOP } from '../support/project';
import { writeScenarioForFrames } from '../support/scenarios';
import { flowIn, shareCases } from '../support/shared-cases';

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
const SCENARIOS = ['First card refused', 'another browser', 'Another attempt fails', 'Refresh and Back'];

test.describe('a shop with no orderKey pays through the menu', () => {
  const besideCheckout = ['a passed 3DS v2', 'refused in the menu', 'returns elsewhere'];
  const CASES = [
    { name: 'in the same tab', titles: [...CARDS.slice(1), BANKS[1], MENU[0], MENU[2]] },
    { name: 'in a new tab', menu: { target: '_blank' }, titles: besideCheckout },
    { name: 'in a frame', menu: { target: 'menu' }, titles: besideCheckout },
  ];
  const test = shareCases(({ project }) => {
    writeScenarioForFrames(project);
    return playMenuShops(project, CASES);
  });

  for (const { name } of CASES) test(name, ({ played }) => expect(failuresIn([played])).toEqual([]));
});

test.describe('with a blank menu, the shopper gets back to the shop', () => {
  const CASES = [
    {
      name: "by the return URLs on the menu's URL",
      shop: menuShop({ onUrl: true }, 'openOrder: undefined'),
      titles: [...CARDS.slice(0, 3), ...BANKS.slice(2), ...MENU.slice(1), ...SCENARIOS],
    },
    { name: "by the shop's openOrder", shop: menuShop(), titles: [...CARDS.slice(1, 3), 'a refused CBC'] },
  ];
  const test = shareCases(async ({ project, sandboxWith }) => {
    await sandboxWith(MENUS.blank);
    return project.playEach(CASES);
  });

  for (const { name } of CASES) test(name, ({ played }) => expect(failuresIn([played])).toEqual([]));
});

test.describe('where a blank menu offers no return to the shop, the failure names the fix', () => {
  const test = shareCases(async ({ project, sandboxWith }) => {
    await sandboxWith(MENUS.blank);
    project.write('sandbox.yaml', 'timeouts: { page: 3 }\npages: { menu: { back: text=Terug } }');
    project.useShop(menuShop({}, 'openOrder: undefined'));
    return project.flows(['--grep=a passed 3DS v2|leaves the menu', '--trace=off', '--workers=1']);
  });

  test('after a payment: return URLs or openOrder', ({ result }) => {
    expect(flowIn(result, 'a passed 3DS v2')).toMatchObject({
      failureClass: 'set-up',
      detail:
        "The menu does not send this paid order back to the shop. Put return_url_success on the menu's URL, or add openOrder to the shop's adapter.",
    });
  });

  test('without a payment: the selector of the link back', ({ result }) => {
    expect(flowIn(result, 'leaves the menu')).toMatchObject({
      failureClass: 'set-up',
      detail:
        'The menu shows no link back to the shop. Correct pages.menu.back in the sandbox file, or check that the shop gives a canceled URL.',
    });
  });
});

test.describe('given the selector of the link back,', () => {
  const withDefaultAct = {
    shop: menuShop({ acts: true, onUrl: true }),
    titles: [...BANKS.slice(1, 3), 'First card refused'],
  };
  const CASES = [
    {
      name: 'default_act starts no second payment in a menu that redirects',
      play: (_call, forward) => forward(),
      ...withDefaultAct,
    },
    { name: 'default_act starts no second payment in a scripted menu', play: MENUS.scripted, ...withDefaultAct },
    {
      name: 'a scripted menu needs no other setting',
      play: MENUS.scripted,
      shop: menuShop({}, 'openOrder: undefined'),
      titles: [...CARDS.slice(1, 3), ...MENU.slice(1)],
    },
  ];
  const test = shareCases(async ({ project, behindProxies }) => {
    const cases = await behindProxies(CASES);
    project.write('sandbox.yaml', 'pages: { menu: { back: "#winkel, .backBtn" } }');
    return project.playEach(cases);
  });

  for (const { name } of CASES) test(name, ({ played }) => expect(failuresIn([played])).toEqual([]));
});

test.describe('a shop that thanks whoever comes back from the menu fails', () => {
  const TITLES = { 'after a refused payment': 'a refused CBC', 'after no payment': 'leaves the menu' };
  const test = shareCases(({ project }) => {
    const sound = `${compiled('tests/support/menu-shops')}.menuShop()`;
    const thanking = `${GIFT_SHOP}(class extends ${sound} { async onReturn(sale) { sale.status = 'paid'; } })`;
    project.useShop(`{ ...${thanking}, books: undefined }`);
    return project.flows([`--grep=${Object.values(TITLES).join('|')}`, '--trace=off', '--workers=1']);
  });

  for (const [name, title] of Object.entries(TITLES)) {
    test(name, ({ result }) => {
      expect(flowIn(result, title)).toMatchObject({
        failureClass: 'shop',
        detail: expect.stringMatching(/^The shop shows paid.\n/),
      });
    });
  }
});

// These cannot share a run, as the first failure would stop the shop's other flows.
test.describe('a shop that starts its own payments', () => {
  test.beforeEach(({ project }) => project.useShop(`{ ...${GIFT_SHOP}(), methods: ['kbc'], orderKey: undefined }`));

  test('needs an orderKey', async ({ project }) => {
    const { flows, output } = await project.flows(['--grep=an approved KBC', '--trace=off']);

    expect(flows, output).toMatchObject([
      {
        failureClass: 'set-up',
        detail:
          'The shop started this kbc payment without the menu. Add an orderKey to the adapter that returns the key of the provider order.',
      },
    ]);
  });

  test('does not run the flow that leaves the menu', async ({ project }) => {
    const { flows, output } = await project.flows(['--grep=leaves the menu', '--trace=off']);

    expect(flows, output).toMatchObject([
      { status: 'not applicable', detail: 'The shop does not let the shopper choose a method in the hosted menu.' },
    ]);
  });
});
