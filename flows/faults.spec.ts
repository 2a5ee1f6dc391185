import { test } from '../fixtures';
import { expect } from '../fixtures/documented';

const PART = { amount: 300, currency: 'EUR' };

test.describe('Provider faults', { tag: ['@faults', '@standin'] }, () => {
  test('latency and a delayed settlement are waited out', async ({ merchant, standin }) => {
    const order = await merchant.createsOrder();
    await standin.plays(order, { latencyMs: 25, settleMs: 150, waitForHoldMs: 20 });
    const payment = await merchant.starts('POINT_OF_SALE', order);

    await expect(payment).toSettleAs('AUTHORIZED');
  });

  for (const answer of [503, 429, 'reset-before'] as const) {
    test(`reading and waiting recover from ${answer}`, async ({ merchant, standin }) => {
      const payment = await merchant.starts('BANK_TRANSFER');
      await standin.plays(payment.order, {
        failures: [
          { on: 'wait-for', answer },
          { on: 'read-order', answer },
        ],
      });

      await expect(payment).toSettleAs('AUTHORIZED');
    });
  }

  for (const [answer, message, made] of [
    [502, 'answered 502', 0],
    ['reset-after', 'connection reset', 1],
  ] as const) {
    test(`a start that meets ${answer} is not sent again`, async ({ merchant, provider, standin }) => {
      const order = await merchant.createsOrder({ country: 'BE' });
      await standin.plays(order, { failures: [{ on: 'start-payment', answer }] });

      await expect(merchant.starts('KBC', order)).rejects.toThrow(message);
      expect((await provider.readOrder(order.key)).payments).toHaveLength(made);
    });

    test(`a capture that meets ${answer} is not sent again`, async ({ merchant, provider, standin, cards }) => {
      const payment = await merchant.collects(cards.amex);
      await standin.plays(payment.order, { failures: [{ on: 'capture', answer }] });

      await expect(provider.capture(payment, PART)).rejects.toThrow(message);
      expect((await payment.read()).payment.captures.filter(({ amount }) => amount === PART.amount)).toHaveLength(made);
    });

    test(`a refund that meets ${answer} is not sent again`, async ({ merchant, provider, standin, sandbox }) => {
      const payment = await merchant.collects('BANK_TRANSFER');
      await provider.simulator.reconcile(payment, sandbox.bankAccount);
      await standin.plays(payment.order, { failures: [{ on: 'refund', answer }] });

      await expect(provider.refund(payment, PART)).rejects.toThrow(message);
      await expect(payment).toHaveRefunds(Array(made).fill(PART.amount));
    });
  }
});
