import { expect, test } from '../fixtures';

test.describe('3DS v1', { tag: '@3ds1' }, () => {
  test('a passed 3DS v1 challenge authorizes the payment', { tag: ['@smoke', '@browser'] }, async ({
    shopper,
    bank,
    cards,
  }) => {
    const payment = await shopper.paysByCard(cards.threeDs1, { amount: 1999 });
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('a failed 3DS v1 challenge cancels the payment', { tag: ['@smoke', '@browser'] }, async ({
    shopper,
    bank,
    cards,
  }) => {
    const payment = await shopper.paysByCard(cards.threeDs1, { amount: 2450 });
    await bank.declines(payment);

    await expect(payment).toSettleAs('CANCELED');
    await expect(shopper).toSee('canceled');
  });

  test('a forged PaRes does not authorize the payment', async ({ merchant, bank, cards }) => {
    const payment = await merchant.starts(cards.threeDs1);
    await bank.isImpersonated(payment);

    await expect(payment).toStayPending({ or: 'CANCELED' });
  });

  test('the PaRes generator refuses a malformed or unknown MD', async ({ provider }) => {
    const answer = { pareq: 'eJxVUtt' };

    await expect(provider.simulator.generatePaRes('not-an-md', answer)).toBeRefused(400);
    await expect(provider.simulator.generatePaRes('0000000001', answer)).toBeRefused(404);
  });
});
