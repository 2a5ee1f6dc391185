import { expect, test } from '../fixtures';

test.describe('Card brands', { tag: '@cards' }, () => {
  for (const [what, card] of [
    ['a Mastercard', 'mastercard'],
    ['a Visa card', 'visa'],
    ['a V PAY card', 'vPay'],
    ['a Maestro card', 'maestro'],
    ['a Bancontact card of 17 digits', 'bancontact'],
    ['an Amex card with its 4-digit code', 'amex'],
  ] as const) {
    test(`${what} is authorized`, async ({ merchant, bank, cards }) => {
      const payment = await merchant.starts(cards[card]);
      await bank.approves(payment);

      await expect(payment).toSettleAs('AUTHORIZED');
    });
  }

  test('a card that is encrypted in the page is authorized', { tag: '@browser' }, async ({ shopper, bank, cards }) => {
    const payment = await shopper.paysByCard(cards.threeDs2, { encrypted: true });
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('a card that is refused at once is canceled', { tag: '@browser' }, async ({ shopper, cards }) => {
    const payment = await shopper.paysByCard(cards.refused);

    await expect(payment).toSettleAs('CANCELED');
    await expect(shopper).toSee('canceled');
  });
});
