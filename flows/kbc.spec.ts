import { expect, test } from '../fixtures';

test.describe('KBC and CBC', { tag: '@kbc' }, () => {
  for (const [name, method, tag] of [
    ['KBC', 'kbc', ['@smoke', '@browser']],
    ['CBC', 'cbc', ['@browser']],
  ] as const) {
    test(`an approved ${name} payment is authorized`, { tag: [...tag] }, async ({ shopper, bank }) => {
      const payment = await shopper.paysWith(method, { amount: 12_500 });
      await bank.approves(payment);

      await expect(payment).toSettleAs('AUTHORIZED');
      await expect(shopper).toSee('paid');
    });

    test(`a refused ${name} payment is canceled`, { tag: [...tag] }, async ({ shopper, bank }) => {
      const payment = await shopper.paysWith(method, { amount: 3110 });
      await bank.declines(payment);

      await expect(payment).toSettleAs('CANCELED');
      await expect(shopper).toSee('canceled');
    });
  }

  test('the KBC generator refuses an olpCtx that it did not issue', async ({ provider }) => {
    const answer = { olp_context: 'bm90+aXNzdWVk/==', approve_payment: true };
    await expect(provider.simulator.answerKbc(answer)).toBeRefused(400);
  });

  test('a KBC return URL that was tampered with is refused', async ({ merchant, provider }) => {
    const payment = await merchant.starts('KBC');
    const olp_context = payment.bankStep.kind === 'kbc' ? payment.bankStep.olpCtx : '';
    const url = await provider.simulator.answerKbc({ olp_context, approve_payment: true });

    await expect(provider.simulator.returnFromBank({ url: url.replace('olpCtx=', 'olpCtx=AAAA') })).toBeRefused(400);
    await expect(payment).toStayPending({ or: 'CANCELED' });
  });
});
