import { expect, test } from '../support/fixtures';
import { BOOKS_ONLY } from '../support/not-checked';
import { compiled } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases, shopFailure } from '../support/shared-cases';

const MENU_SHOP = `${compiled('tests/support/menu-shops')}.menuShop()`;

/** Returns the source of a shop whose page at `path` is blank at first, and shows `html` after 2.5 s. */
const showingLate = (path, html, Base = undefined) =>
  `${compiled('tests/support/sound-shops')}.editing('${path}', () => ({
    body: '<body><script>setTimeout(() => (document.body.innerHTML = \\'${html}\\'), 2500)</script>',
  }), ${Base})`;
const result = (outcome) => `<p class="result ${outcome}">Your order</p>`;

test.describe('a shopper who leaves the menu', () => {
  const titles = ['leaves the menu without paying'];
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 5 }');
    return project.playGiftShops(
      [
        {
          name: 'fails a shop that is slow to say paid',
          server: showingLate('/return', result('paid'), MENU_SHOP),
          isFaulty: true,
        },
        {
          name: 'passes a shop that is slow to show its basket',
          server: showingLate('/return', 'Your basket', MENU_SHOP),
        },
      ].map((given) => ({ ...given, titles, hasNoScenario: true })),
    );
  });

  test('fails a shop that is slow to say paid', ({ played: { flows } }) => {
    expect(flows).toMatchObject([{ failureClass: 'shop', detail: expect.stringMatching(/^The shop shows paid/) }]);
  });

  test('passes a shop that is slow to show its basket', ({ played: { flows } }) => {
    expect(flows).toMatchObject([{ status: 'passed' }]);
  });
});

test.describe("a paid order's own page", () => {
  const CASES = [
    {
      name: 'fails if it is slow to say canceled',
      server: showingLate('/order', result('canceled')),
      isFaulty: true,
      expected: shopFailure(/^The page says canceled, and the books say paid/),
    },
    {
      name: 'is listed as not checked if it shows no outcome',
      server: showingLate('/order', 'Log in'),
      expected: {
        status: 'passed',
        notChecked: [expect.stringContaining('openOrder() shows no outcome'), ...BOOKS_ONLY],
      },
    },
  ];
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 8 }');
    const file = project.write('paid.yaml', scenarioOf('pay: kbc, approve: 1'));
    return project.playScenarios(CASES.map((given) => ({ ...given, file })));
  });

  for (const { name, expected } of CASES)
    test(name, ({ played: { flow } }) => expect(flow, flow.detail).toMatchObject(expected));
});
