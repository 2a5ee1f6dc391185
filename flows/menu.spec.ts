import { expect, test } from '../fixtures';

test.describe('Hosted menu', { tag: ['@menu', '@browser'] }, () => {
  test('a payment that is approved in the menu is authorized', async ({ shopper, bank }) => {
    await shopper.goesToMenu({ amount: 2995 });
    const payment = await shopper.paysInMenu();
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('a shopper who is refused in the menu pays there another way', async ({ shopper, bank }) => {
    await shopper.goesToMenu();
    const refused = await shopper.paysInMenu();
    await bank.declines(refused);
    await expect(refused).toSettleAs('CANCELED');
    const payment = await shopper.paysInMenu('another way');
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('a shopper who leaves the menu without paying is not thanked for it', async ({ shopper }) => {
    await shopper.goesToMenu();
    await shopper.leavesMenu();

    await expect(shopper).toSee('unpaid');
  });
});
