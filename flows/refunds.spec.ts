import { expect, test } from '../fixtures';

// These pay with KBC, as its money is captured as soon as it is authorized.
test.describe('Refunds', { tag: '@refunds' }, () => {
  test('a captured payment is refunded in full', async ({ merchant, provider }) => {
    const payment = await merchant.collects('KBC');
    await expect(payment).toBePaid();
    const { amount, currency } = payment.order;
    await provider.refund(payment, { amount, currency, refund_reference: payment.id, description: 'Returned' });

    await expect(payment).toHaveRefunds([amount]);
  });

  test('a payment is refunded in parts, but not beyond its amount', async ({ merchant, provider, sandbox }) => {
    const payment = await merchant.collects('KBC');
    await expect(payment).toBePaid();
    await provider.refund(payment, { amount: 500, currency: 'EUR' });
    await expect(payment).toHaveRefunds([500]);
    await provider.refund(payment, { amount: 250, currency: 'EUR' });

    const tooMuch = { amount: payment.order.amount - 749, currency: 'EUR' };
    await expect(provider.refund(payment, tooMuch)).toBeRefused(sandbox.refusals.overRefund);
    await expect(provider.unchecked.refund(payment, { amount: 100 })).toBeRefused(400);
    await expect(payment).toHaveRefunds([500, 250]);
  });

  test('a refund before capture is refused', async ({ merchant, provider }) => {
    const payment = await merchant.collects('BANK_TRANSFER');

    await expect(provider.refund(payment, { amount: 100, currency: 'EUR' })).toBeRefused(400);
  });

  test('a refund answers 404 for an unknown payment and 403 for another merchant', async ({ merchant, provider }) => {
    const payment = await merchant.starts('KBC');

    await expect(provider.refund({ id: 'pid0000000001t', order: payment.order })).toBeRefused(404);
    await expect(provider.withMerchantKey(crypto.randomUUID()).refund(payment)).toBeRefused(403);
  });
});

// Stand-in only, because the sandbox has no way to make a refund fail or to cause a chargeback.
test.describe('Refunds that do not complete', { tag: ['@refunds', '@standin'] }, () => {
  test('a refund that fails after being accepted can be requested again', async ({ merchant, provider, standin }) => {
    const payment = await merchant.collects('KBC');
    await standin.holds(payment, { refund: true });
    await provider.refund(payment);
    await standin.fails(payment, 'refund');
    await expect(payment).toHaveRefunds([]);

    await provider.refund(payment);
    await expect(payment).toHaveRefunds([payment.order.amount]);
  });

  test('money that was charged back cannot be refunded', async ({ merchant, provider, standin }) => {
    const payment = await merchant.collects('KBC');
    await standin.chargesBack(payment);

    expect((await payment.read()).payment.chargebacks).toMatchObject([{ amount: payment.order.amount }]);
    await expect(provider.refund(payment)).toBeRefused(400);
  });
});
