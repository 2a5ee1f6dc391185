import { expect, shareRun, test } from '../support/fixtures';
import { allureResultsOf } from '../support/outputs';

const FLOWS = `
const own = test.extend({ buyer: ({ shopper }, use) => use(shopper), clerk: ({ merchant }, use) => use(merchant) });
test('pays in the shop', async ({ shopper, bank }) => bank.approves(await shopper.paysWith('ideal')));
test('calls the API', ({ merchant }) => merchant.createsOrder());
test('asks for a shopper, and never opens the shop', ({ shopper }) => {});
test.skip('is skipped, with a shopper', ({ bank: { approves }, /* who pays */ shopper: buyer }) => {});
test.skip('is skipped, with a merchant', ({ merchant }, { shopper }) => {});
own.skip('is skipped, with a fixture that needs a shopper', ({ buyer }) => {});
own.skip('is skipped, with a fixture that needs a merchant', ({ clerk }) => {});
test.describe(() => {
  test.beforeEach(({ page }) => {});
  test.skip('is skipped, with a hook that needs a page', () => {});
});
test('is filtered out, with play', ({ play }) => {});`;

const SUBJECTS = {
  'pays in the shop': 'shop',
  'calls the API': 'provider',
  'asks for a shopper, and never opens the shop': 'provider',
  'is skipped, with a shopper': 'shop',
  'is skipped, with a merchant': 'provider',
  'is skipped, with a fixture that needs a shopper': 'shop',
  'is skipped, with a fixture that needs a merchant': 'provider',
  'is skipped, with a hook that needs a page': 'shop',
  'is filtered out, with play': 'shop',
};
const ON_SHOP = '1 passed, 0 failed, 3 not run';
const ON_PROVIDER = '2 passed, 0 failed, 2 not run. These test only the stand-in.';

test.describe("a sign-off of a user's untagged flows", () => {
  const test = shareRun(({ project }) => {
    project.useOwnFlowsOnly();
    project.writeFlow('own', FLOWS);
    project.leaveOutBundled();
    project.skipReport();
    return project.cli(['signoff', '--rehearsal', '--grep-invert=filtered out', '--workers=1', '--trace=off']);
  });

  test('gives each its subject', ({ project }) => {
    const own = project.json('signoff/signoff.json').flows.filter((flow) => flow.project === 'own');

    expect(Object.fromEntries(own.map(({ title, subject }) => [title, subject]))).toEqual(SUBJECTS);
  });

  test('counts the two kinds apart in the console', ({ run }) => {
    expect(run.output).toContain(`\n  On the shop: ${ON_SHOP}\n  On the provider only: ${ON_PROVIDER}\n`);
  });

  test('counts them apart in JUnit', ({ project }) => {
    const junit = project.read('run-results/junit.xml');

    expect(junit).toContain(`<property name="On the provider only" value="${ON_PROVIDER}">`);
    expect(junit.match(/name="subject" value="shop"/g)).toHaveLength(4);
  });

  test('counts them apart in Allure', ({ project }) => {
    const onShop = allureResultsOf(project).filter(({ labels }) => labels.some(({ value }) => value === 'On the shop'));

    expect(project.read('allure-results/environment.properties')).toContain(`On_the_shop=${ON_SHOP}\n`);
    expect(onShop).toHaveLength(4);
  });

  test('counts them apart in the journeys on the page', ({ project }) => {
    expect(project.read('signoff/signoff.md').match(/^\| (Other|Refunds) \| the [^|]+\|[^|]+\|/gm)).toEqual([
      '| Other | the shop | 1 |',
      '| Refunds | the shop |  |',
      '| Other | the stand-in only | 2 |',
      '| Refunds | the stand-in only |  |',
    ]);
  });
});
