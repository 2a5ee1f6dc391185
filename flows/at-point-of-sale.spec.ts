import { test } from '../fixtures';
import { expect } from '../fixtures/documented';

// Files run in the order of their names. This flow takes 20 s on the sandbox, so it is named to start early.
test.describe('Point of sale', { tag: '@pos' }, () => {
  test('a point-of-sale payment is authorized once the terminal is done', async ({ merchant }) => {
    const payment = await merchant.starts('POINT_OF_SALE');

    await expect(payment).toSettleAs('AUTHORIZED');
  });

  test('a terminal that outlasts the hold of wait-for is waited out', { tag: '@standin' }, async ({
    merchant,
    standin,
    provider,
  }) => {
    const order = await merchant.createsOrder();
    await standin.plays(order, { waitForHoldMs: 20, settleMs: 0, holdSettlement: true });
    const payment = await merchant.starts('POINT_OF_SALE', order);
    expect(await provider.simulator.waitFor(payment.id), 'wait-for answers 408').toBe(false);
    await standin.releases(order);

    await expect(payment).toSettleAs('AUTHORIZED');
  });
});
