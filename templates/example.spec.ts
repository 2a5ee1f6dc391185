import { expect, test } from 'checkout-harness';

test('a basket is paid by card after a 3DS v2 challenge', { tag: ['@3ds2', '@browser'] }, async ({
  shopper,
  bank,
  cards,
}) => {
  const payment = await shopper.paysByCard(cards.threeDs2);
  await bank.approves(payment);

  await expect(payment).toSettleAs('AUTHORIZED');
  await expect(shopper).toSee('paid');
});
