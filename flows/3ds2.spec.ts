import { expect, test } from '../fixtures';

test.describe('3DS v2', { tag: '@3ds2' }, () => {
  test('a passed 3DS v2 challenge authorizes the payment', { tag: ['@smoke', '@browser'] }, async ({
    shopper,
    bank,
    cards,
  }) => {
    const payment = await shopper.paysByCard(cards.threeDs2, { amount: 4995 });
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('a failed 3DS v2 challenge cancels the payment', { tag: ['@smoke', '@browser'] }, async ({
    shopper,
    bank,
    cards,
  }) => {
    const payment = await shopper.paysByCard(cards.threeDs2, { amount: 820 });
    await bank.declines(payment);

    await expect(payment).toSettleAs('CANCELED');
    await expect(shopper).toSee('canceled');
  });

  test('a frictionless card is authorized without a challenge', { tag: '@browser' }, async ({ shopper, cards }) => {
    const payment = await shopper.paysByCard(cards.frictionless);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  const otherPaths = [
    ['a card with no fingerprint step goes straight to its challenge', 'noFingerprint'],
    ['a soft decline leads to a challenge after all', 'softDecline'],
    ['a 3DS v2 start that falls back to v1 is finished as v1', 'fallsBackToV1'],
  ] as const;
  for (const [title, card] of otherPaths) {
    test(title, { tag: '@browser' }, async ({ shopper, bank, cards }) => {
      const payment = await shopper.paysByCard(cards[card]);
      await bank.approves(payment);

      await expect(payment).toSettleAs('AUTHORIZED');
      await expect(shopper).toSee('paid');
    });
  }

  test('a fingerprint frame that never loads does not hold up the payment', { tag: '@browser' }, async ({
    shopper,
    bank,
    cards,
  }) => {
    const payment = await shopper.paysByCard(cards.threeDs2, { fingerprint: 'never loads' });
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('completing or waiting for an unknown payment answers 404', async ({ provider }) => {
    const wait = (): Promise<boolean> => provider.simulator.waitFor('pid0000000001t');

    await expect(provider.simulator.completeAuthentication('pid0000000001t')).toBeRefused(404);
    // A 408 only means "ask again".
    await expect(wait().then((isFinal) => isFinal || wait())).toBeRefused(404);
  });
});
