import { expect, test } from '../fixtures';
import { furtherMethods } from '../fixtures/further-methods';

test.describe('Other methods', { tag: '@methods' }, () => {
  for (const { name, label, word, family } of furtherMethods()) {
    if (!word || family === 'direct') {
      test(`a payment by ${label} is authorized at once`, async ({ merchant }) => {
        await merchant.needsMethod(name);

        await expect(await merchant.starts(name)).toSettleAs('AUTHORIZED');
      });
      continue;
    }

    test(`a payment that is approved at ${label} is authorized`, { tag: '@browser' }, async ({ shopper, bank }) => {
      const payment = await shopper.paysWith(word);
      await bank.approves(payment);

      await expect(payment).toSettleAs('AUTHORIZED');
      await expect(shopper).toSee('paid');
    });

    test(`a payment that is stopped at ${label} is canceled`, { tag: '@browser' }, async ({ shopper, bank }) => {
      const payment = await shopper.paysWith(word);
      await bank.declines(payment);

      await expect(payment).toSettleAs('CANCELED');
      await expect(shopper).toSee('canceled');
    });
  }
});
