import { expect, test } from '../fixtures';

test.describe('iDEAL', { tag: ['@ideal', '@browser'] }, () => {
  test('an approved iDEAL payment is paid at once', async ({ shopper, bank }) => {
    const payment = await shopper.paysWith('ideal');
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(payment).toBePaid();
    await expect(shopper).toSee('paid');
  });

  test('an iDEAL payment that is stopped at the issuer is canceled', async ({ shopper, bank }) => {
    const payment = await shopper.paysWith('ideal');
    await bank.declines(payment);

    await expect(payment).toSettleAs('CANCELED');
    await expect(payment).not.toHaveCapture();
    await expect(shopper).toSee('canceled');
  });
});
