import { expect, test } from '../support/fixtures';
import { compiled } from '../support/project';
import { scenarioOf } from '../support/scenarios';
import { shareCases, shopFailure } from '../support/shared-cases';

const CASES = [
  ['a broken error URL is found', 'brokenShop("direct")', 'pay: ideal, bank-error', true],
  [
    'a broken error URL is found through the menu, on a late return',
    'brokenShop("menu")',
    'pay: kbc, bank-error, notify, return',
    true,
  ],
  [
    "a broken error URL on the menu's address is found after a challenge",
    'brokenShop("menuWithOwnUrls")',
    'pay: card-3ds2, bank-error',
    true,
  ],
  ['a broken error URL is found past a skipped menu', 'brokenShop("skippedMenu")', 'pay: kbc, bank-error', true],
  ['a decline does not use the error URL', 'brokenShop("menu")', 'pay: kbc, decline, see: canceled'],
  ['an error page in words of its own passes', 'plainShop("direct")', 'pay: kbc, bank-error'],
  [
    'a sound shop passes, and takes another attempt',
    'soundShop("direct")',
    'pay: card-3ds1, bank-error, see: canceled, pay: ideal, approve: 2',
  ],
  [
    'a sound shop passes through the menu, with a late return',
    'soundShop("menu")',
    'pay: kbc, bank-error, notify, return, see: canceled',
  ],
];

test.describe('bank-error:', () => {
  const test = shareCases(({ project }) => {
    project.write('sandbox.yaml', 'timeouts: { page: 4 }');
    return project.playScenarios(
      CASES.map(([name, shop, steps, isFaulty], index) => ({
        name,
        isFaulty,
        file: project.write(`case-${index}.yaml`, scenarioOf(steps)),
        server: `${compiled('tests/support/error-url-shops')}.${shop}`,
      })),
    );
  });

  for (const [name, , , isFaulty] of CASES) {
    test(name, ({ played: { flow } }) => {
      expect(flow).toMatchObject(
        isFaulty
          ? shopFailure(/^The shop's error URL leads to a page that answered 500.[\s\S]*payment-error/)
          : { status: 'passed' },
      );
    });
  }
});
