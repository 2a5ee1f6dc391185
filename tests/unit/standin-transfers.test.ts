import { expect, OFTEN, test } from '../support/standin-sale';

const DAY = 86_400_000;
const inDays = (days) => new Date(Date.now() + days * DAY).toISOString().slice(0, 10);
const IDEAL = { method: 'IDEAL' };

test.describe('the default capture', () => {
  test('is notified when it runs in real time', async ({ sale }) => {
    const { passTime, heardOf } = await sale();
    await passTime(60_000 - 200);

    await expect.poll(heardOf('captures'), OFTEN).toContain('CAPTURED');
  });

  test('that is dated later runs after captureAfterDays', async ({ sale }) => {
    const { passTime, read, heard } = await sale({ options: { capture: 'later', captureAfterDays: 3 } });
    await passTime(2 * DAY);
    expect((await read()).captures).toBe('NEW');
    await passTime(DAY);

    expect(heard).toMatchObject([{ captures: 'CAPTURED' }]);
  });

  for (const method of ['KLARNA', 'AFTERPAY_OPEN_INVOICE']) {
    test(`of ${method} can be replaced at a shipment a day later`, async ({ sale }) => {
      const { client, payment, passTime, heardOf } = await sale({ method });
      await passTime(DAY);
      await client.capture(payment);

      await expect.poll(heardOf('captures'), OFTEN).toContain('CANCELED CAPTURED');
    });
  }

  for (const capture of ['today', 'later']) {
    test(`dated ${capture} runs on request, which is notified once`, async ({ sale }) => {
      const { onOrder, heard } = await sale({ options: { capture } });
      await onOrder('run-captures');
      await onOrder('run-captures');

      expect(heard).toMatchObject([{ captures: 'CAPTURED' }]);
    });
  }

  test('of a direct debit only starts, since its money has yet to come', async ({ sale }) => {
    const { onOrder, passTime, read } = await sale({ method: 'SEPA_DIRECT_DEBIT' });
    await onOrder('run-captures');
    await passTime(DAY);

    expect(await read()).toMatchObject({ captures: 'STARTED', level: undefined });
  });

  test('that is held does not run on request, and in time only starts', async ({ sale }) => {
    const { onOrder, passTime, heard } = await sale({ holds: { capture: true } });
    await onOrder('run-captures');
    expect(heard).toEqual([]);
    await passTime(DAY);
    await passTime(DAY);

    expect(heard).toMatchObject([{ captures: 'STARTED' }]);
  });

  test('that comes with the authorization can be held, and completes when the hold ends', async ({ sale }) => {
    const { atApproval, onPayment, heard } = await sale({ ...IDEAL, holds: { capture: true } });
    await onPayment('after-sale-holds', { capture: false });

    expect([atApproval, ...heard]).toMatchObject([{ captures: 'STARTED' }, { captures: 'CAPTURED' }]);
  });
});

test('the requested capture of a direct debit stays started until its money arrives', async ({ sale }) => {
  const { client, payment, passTime, read } = await sale({ method: 'SEPA_DIRECT_DEBIT' });
  await client.capture(payment);
  await passTime(DAY);
  expect(await read()).toMatchObject({ captures: 'CANCELED STARTED', level: undefined });
  await client.simulator.reconcile(payment);

  expect(await read()).toMatchObject({ captures: 'CANCELED CAPTURED', level: 'SAFE' });
});

test("an order's expiry is notified in real time", async ({ sale }) => {
  const order = { expiry: { expire_after: { unit: 'HOURS', duration: 1 } } };
  const { passTime, heard } = await sale({ method: 'BANK_TRANSFER', order });
  await passTime(3_600_000 - 300);

  await expect.poll(() => heard, OFTEN).toHaveLength(1);
});

test.describe('a capture that fails', () => {
  test('on request is notified, and can be requested again', async ({ sale }) => {
    const { client, payment, onPayment, heard, heardOf } = await sale({ ...IDEAL, holds: { capture: true } });
    await onPayment('fail-capture');
    expect(heard).toMatchObject([{ captures: 'ERROR' }]);
    await client.capture(payment);

    await expect.poll(heardOf('captures'), OFTEN).toContain('ERROR CAPTURED');
  });

  test('by a fault does so only as often as that says', async ({ sale }) => {
    const { client, payment, heardOf } = await sale({ options: { capture: 'none' }, faults: { failingCaptures: 1 } });
    await client.capture(payment);
    await expect.poll(heardOf('captures'), OFTEN).toContain('ERROR');
    await client.capture(payment);

    await expect.poll(heardOf('captures'), OFTEN).toContain('ERROR CAPTURED');
  });

  for (const method of ['IDEAL', 'BANK_TRANSFER']) {
    test(`by a fault can be the one that comes with ${method}`, async ({ sale }) => {
      const { read } = await sale({ method, faults: { failingCaptures: 1 } });

      await expect.poll(read, OFTEN).toMatchObject({ captures: 'ERROR' });
    });
  }

  test('by a fault can be the default one, and leaves nothing to refund', async ({ sale }) => {
    const { passTime, heard, refund } = await sale({ faults: { failingCaptures: 1 } });
    await passTime(DAY);

    expect(heard).toMatchObject([{ captures: 'ERROR' }]);
    await expect(refund()).rejects.toThrow('400: The payment is not captured yet');
  });
});

for (const kind of ['capture', 'refund']) {
  test(`no ${kind} can fail if none is open`, async ({ sale }) => {
    const { onPayment } = await sale(IDEAL);

    await expect(onPayment(`fail-${kind}`)).rejects.toThrow(`400: The payment has no ${kind} that is NEW or STARTED`);
  });
}

test.describe('a refund', () => {
  test('that is held is notified as started, and reserves its amount', async ({ sale }) => {
    const { refund, passTime, heardOf } = await sale({ ...IDEAL, holds: { refund: true } });
    await refund({ amount: 1500 });
    await expect.poll(heardOf('refunds'), OFTEN).toContain('STARTED');
    await passTime(DAY);

    await expect(refund({ amount: 500 })).rejects.toThrow('400: Only 499 is left to refund');
  });

  test('that fails on request frees its amount', async ({ sale }) => {
    const { refund, onPayment, heardOf } = await sale({ ...IDEAL, holds: { refund: true } });
    await refund();
    await onPayment('fail-refund');
    await refund({ amount: 1999 });

    await expect.poll(heardOf('refunds'), OFTEN).toContain('ERROR CAPTURED');
  });

  test('fails by a fault after being accepted', async ({ sale }) => {
    const { refund, heardOf } = await sale({ ...IDEAL, faults: { failingRefunds: 1 } });
    await refund();

    await expect.poll(heardOf('refunds'), OFTEN).toContain('ERROR');
  });

  test('that takes a while completes in real time, on an order with nothing else due soon', async ({ sale }) => {
    const { refund, passTime, heardOf } = await sale({ ...IDEAL, faults: { settleMs: 250 } });
    await passTime(1);
    await refund();

    await expect.poll(heardOf('refunds'), OFTEN).toContain('CAPTURED');
  });

  test('dated today does not wait', async ({ sale }) => {
    const { refund, heardOf } = await sale(IDEAL);
    await refund({ refund_required_date: inDays(0) });

    await expect.poll(heardOf('refunds'), OFTEN).toContain('CAPTURED');
  });

  test("dated in the future waits until the order's clock gets there", async ({ sale }) => {
    const { refund, passTime, read, heardOf } = await sale(IDEAL);
    await refund({ refund_required_date: inDays(10) });
    await passTime(8 * DAY);
    expect((await read()).refunds).toBe('NEW');
    await passTime(2 * DAY);

    await expect.poll(heardOf('refunds'), OFTEN).toContain('CAPTURED');
  });

  test('that falls due in real time is notified', async ({ sale }) => {
    const { refund, passTime, heardOf } = await sale(IDEAL);
    const date = inDays(2);
    await refund({ refund_required_date: date });
    await passTime(Date.parse(date) - Date.now() - 200);

    await expect.poll(heardOf('refunds'), OFTEN).toContain('CAPTURED');
  });

  test('that waits reserves its amount', async ({ sale }) => {
    const { refund } = await sale(IDEAL);
    await refund({ amount: 1500, refund_required_date: inDays(10) });

    await expect(refund({ amount: 500 })).rejects.toThrow('400: Only 499 is left to refund');
  });

  test('that waits is canceled by one with the same reference, which may use its amount', async ({ sale }) => {
    const { refund, heardOf } = await sale(IDEAL);
    await refund({ refund_reference: 'return-1', refund_required_date: inDays(10) });
    await refund({ refund_reference: 'return-1', amount: 1999 });

    await expect.poll(heardOf('refunds'), OFTEN).toContain('CANCELED CAPTURED');
  });
});

test.describe('a chargeback', () => {
  test('is notified, and leaves the payment authorized and captured', async ({ sale }) => {
    const { client, payment, onPayment, heard } = await sale(IDEAL);
    await onPayment('chargeback');

    expect(heard).toMatchObject([{ captures: 'CAPTURED', chargebacks: 'CAPTURED' }]);
    expect((await client.readOrder(payment.order.key)).payments[0].authorization.state).toBe('AUTHORIZED');
  });

  test('is for what was captured', async ({ sale }) => {
    const { client, payment, onPayment, heardOf } = await sale();
    await client.capture(payment, { amount: 750, currency: 'EUR' });
    await expect.poll(heardOf('captures'), OFTEN).toContain('CANCELED CAPTURED');
    await onPayment('chargeback');

    expect((await client.readOrder(payment.order.key)).payments[0].chargebacks).toMatchObject([{ amount: 750 }]);
  });

  test('needs a capture', async ({ sale }) => {
    await expect((await sale()).onPayment('chargeback')).rejects.toThrow('400: Nothing of the payment is captured');
  });

  test('comes once', async ({ sale }) => {
    const { onPayment } = await sale(IDEAL);
    await onPayment('chargeback');

    await expect(onPayment('chargeback')).rejects.toThrow('400: The payment is charged back already');
  });

  test('leaves nothing to refund', async ({ sale }) => {
    const { onPayment, refund } = await sale(IDEAL);
    await onPayment('chargeback');

    await expect(refund({ amount: 1 })).rejects.toThrow('400: The payment is charged back');
  });

  test('cancels a refund that waits for its date', async ({ sale }) => {
    const { onPayment, refund, passTime, read } = await sale(IDEAL);
    await refund({ refund_required_date: inDays(10) });
    await onPayment('chargeback');
    await passTime(11 * DAY);

    expect((await read()).refunds).toBe('CANCELED');
  });

  test('is answered while its notification is held, which comes at the release', async ({ sale }) => {
    const { control, payment, onPayment, onOrder, heard, heardOf } = await sale(IDEAL);
    await control(`orders/${payment.order.key}/faults`, { notifications: 'held' }, 'PUT');
    await onPayment('chargeback');
    expect(heard).toEqual([]);
    await onOrder('release');

    await expect.poll(heardOf('chargebacks'), OFTEN).toContain('CAPTURED');
  });
});
