import { test } from '../fixtures';
import { expect } from '../fixtures/documented';

test.describe('Subscriptions and 3RI', { tag: '@3ri' }, () => {
  test('a decoupled 3RI payment is authorized when the shopper confirms', async ({ merchant, bank, cards }) => {
    const payment = await merchant.chargesAgain(await merchant.startsSubscription(cards.threeDs2), 'REQUIRED');
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
  });

  test('a decoupled 3RI payment is canceled when the shopper refuses', async ({ merchant, bank, cards }) => {
    const payment = await merchant.chargesAgain(await merchant.startsSubscription(cards.threeDs2), 'REQUIRED');
    await bank.declines(payment);

    await expect(payment).toSettleAs('CANCELED');
  });

  test('a recurring payment without 3RI needs no shopper', async ({ merchant, provider, cards }) => {
    const subscription = await merchant.startsSubscription(cards.threeDs2);
    const payment = await merchant.chargesAgain(subscription);

    await expect(payment).toSettleAs('AUTHORIZED');
    const { orders } = await provider.readSubscription(subscription);
    expect(orders.map((order) => order.order_key)).toContain(payment.order.key);
  });
});
