import { expect, test } from '../fixtures';
import { shopperSection } from '../fixtures/scenarios/file/shopper-fields';

// After each operation, and at the end, the rules compare the shop's orders with the provider's captures and refunds.

const NOT_CAPTURED = 'The shop refunds no payment that is not captured.';

test.describe('Refunds in the shop', { tag: ['@refunds', '@browser'] }, () => {
  test('an order that staff refund in full is no longer paid', async ({ shopper, bank, staff, needs }) => {
    staff.needs('refund');
    const payment = await shopper.pays();
    await bank.approves(payment);
    await expect(shopper).toSee('paid');
    needs(await staff.refunds(), NOT_CAPTURED);

    await expect(staff).toSeeOrder({ refunded: payment.order.amount });
    await expect(staff).not.toSeeOrder({ state: 'paid' });
  });

  test('two part refunds each move their own amount', async ({ shopper, bank, staff, needs }) => {
    staff.needs('refund');
    const payment = await shopper.pays();
    await bank.approves(payment);
    await expect(shopper).toSee('paid');
    // Equal parts show a shop that takes the second for a repeat. Small ones leave room for one that refunds twice.
    const part = Math.ceil(payment.order.amount / 5);
    needs(await staff.refunds(part), NOT_CAPTURED);
    await staff.refunds(part);

    await expect(staff).toSeeOrder({ refunded: 2 * part });
  });

  test('an order that staff cancel before it is paid stays unpaid', async ({ shopper, staff, needs }) => {
    staff.needs('cancel');
    const payment = await shopper.pays();
    needs(payment.bankStep.kind !== 'none', 'The payment was approved as it started.');
    needs((await staff.orders()).length > 0, 'The adapter shows no order before the payment.');
    needs(await staff.cancels(), 'The shop does not cancel an order whose payment is open.');

    await expect(staff).toSeeOrder({ state: 'canceled' });
  });

  test('an order that staff cancel after it is paid is refunded', async ({ shopper, bank, staff, needs }) => {
    staff.needs('cancel');
    await bank.approves(await shopper.pays());
    await expect(shopper).toSee('paid');
    needs(await staff.cancels(), 'The shop does not cancel an order that is paid.');

    await expect(staff).not.toSeeOrder({ state: 'paid' });
  });
});

test.describe('Captures in the shop', { tag: ['@captures', '@browser'] }, () => {
  // With `account.capture: none` the shop has to ask for the capture. Otherwise the default capture will do.
  test('a card payment is captured once its order is shipped', async ({ shopper, bank, staff, cards, needs }) => {
    staff.needs('ship');
    await bank.approves(await shopper.paysByCard(cards.visa));
    await expect(shopper).toSee('paid');
    needs(await staff.ships(), 'The shop does not ship before the provider has captured the payment.');

    await expect(staff).toSeeOrder({ shipped: true });
  });

  // biome-ignore lint/suspicious/useExpect: the race compares each play's orders with those of an undisturbed one
  test('an order that is shipped as a notification comes stays shipped', { tag: '@standin' }, async ({
    play,
    staff,
  }) => {
    staff.needs('ship');
    await play({
      title: 'A notification races the shipment',
      shopper: shopperSection.parse({}),
      order: { amount: 1999, currency: 'EUR' },
      steps: [
        { do: 'pay', method: 'ideal' },
        { do: 'approve', attempt: 1 },
        { do: 'notify-with-staff', operation: 'ship' },
      ],
    });
  });

  for (const [method, label] of Object.entries({ 'bank-transfer': 'bank transfer', 'sepa-debit': 'SEPA debit' })) {
    test(`an order is paid once the money of its ${label} has arrived`, async ({ shopper, bank, staff }) => {
      staff.needs();
      const payment = await shopper.paysWith(method);
      await expect(payment).toSettleAs('AUTHORIZED');
      await expect(payment).not.toBePaid();
      await bank.transfers(payment);

      await expect(staff).toSeeOrder({ state: 'paid' });
    });
  }
});

test.describe('Chargebacks in the shop', { tag: ['@chargebacks', '@browser', '@standin'] }, () => {
  test('an order that is charged back is no longer paid', async ({ shopper, bank, staff }) => {
    staff.needs();
    const payment = await shopper.pays();
    await bank.approves(payment);
    await expect(shopper).toSee('paid');
    await bank.chargesBack(payment);

    await expect(staff).not.toSeeOrder({ state: 'paid' });
  });
});
