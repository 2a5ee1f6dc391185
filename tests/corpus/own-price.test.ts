import { expect, test } from '../support/fixtures';
import { GIFT_SHOP } from '../support/project';
import { flowIn, shareCases } from '../support/shared-cases';

const NOTE = "The shop's own price, EUR 24.95, replaced the amount that the flow asked for.";

test.describe('on a shop with its own price', () => {
  const test = shareCases(({ project }) => {
    project.useOwnFlowsOnly(`shop: ((shop) => ({ ...shop, async startCheckout(page, checkout) {
      const price = { amount: 2495, currency: 'EUR' };
      return { ...(await shop.startCheckout(page, { ...checkout, ...price })), price };
    } }))(${GIFT_SHOP}())`);
    project.writeFlow(
      'own',
      `test('large', ({ shopper }) => shopper.paysWith('kbc', { amount: 249_900 }));
      test('same', ({ shopper }) => shopper.paysWith('kbc', { amount: 2495 }));
      test('any', ({ shopper }) => shopper.paysWith('kbc'));`,
    );
    return project.flows(['--trace=off', '--workers=1']);
  });

  test('a flow that names another amount says that it was replaced', ({ result }) => {
    expect(flowIn(result, 'large').notes).toEqual([NOTE]);
    expect(result.output).toContain(NOTE);
  });

  test('a flow that names that price, or none, has no note', ({ result }) => {
    expect(['same', 'any'].map((title) => flowIn(result, title).notes ?? flowIn(result, title).status)).toEqual([
      'passed',
      'passed',
    ]);
  });
});
