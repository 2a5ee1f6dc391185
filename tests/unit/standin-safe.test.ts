import { expect, OFTEN, test } from '../support/standin-sale';

const HOUR = 3_600_000;

test('by default an order is SAFE in the notification of its approval', async ({ sale }) => {
  expect((await sale()).atApproval.level).toBe('SAFE');
});

for (const where of ['options', 'faults']) {
  test(`with safeAfterMs in its ${where}, an order has no level until then`, async ({ sale }) => {
    const { atApproval, passTime, heard } = await sale({ [where]: { safeAfterMs: HOUR }, method: 'IDEAL' });
    await passTime(HOUR / 2);
    await passTime(HOUR / 2);

    expect([atApproval, ...heard].map(({ level }) => level)).toEqual([undefined, 'SAFE']);
  });

  test(`with fastFirst in its ${where}, it is FAST until then`, async ({ sale }) => {
    const { atApproval } = await sale({ [where]: { safeAfterMs: HOUR, fastFirst: true } });

    expect(atApproval.level).toBe('FAST');
  });
}

test('becoming safe is notified in real time', async ({ sale }) => {
  const { passTime, heardOf } = await sale({ faults: { safeAfterMs: HOUR }, method: 'IDEAL' });
  await passTime(HOUR - 200);

  await expect.poll(heardOf('level'), OFTEN).toContain('SAFE');
});

test('a held order stays FAST, however much time passes and when captures run', async ({ sale }) => {
  const { passTime, onOrder, read } = await sale({ holds: { safe: true }, method: 'IDEAL' });
  await passTime(HOUR);
  await onOrder('run-captures');

  expect((await read()).level).toBe('FAST');
});

test('making an order safe is notified, and only once', async ({ sale }) => {
  const { onPayment, heard } = await sale({ holds: { safe: true }, method: 'IDEAL' });
  await onPayment('safe');
  await onPayment('safe');

  expect(heard).toMatchObject([{ level: 'SAFE' }]);
});

test('a hold of something else leaves the hold of safe in place', async ({ sale }) => {
  const { onPayment, read } = await sale({ holds: { safe: true }, method: 'IDEAL' });
  await onPayment('after-sale-holds', { refund: true });

  expect((await read()).level).toBe('FAST');
});

test('running the captures also brings a delayed safe forward', async ({ sale }) => {
  const { onOrder, heard } = await sale({ faults: { safeAfterMs: HOUR } });
  await onOrder('run-captures');

  expect(heard).toMatchObject([{ level: 'SAFE', captures: 'CAPTURED' }]);
});

test('a bank transfer has no level until its money arrives', async ({ sale }) => {
  const { client, payment, atApproval, heardOf } = await sale({
    method: 'BANK_TRANSFER',
    options: { fastFirst: true },
  });
  await client.simulator.reconcile(payment, { number: 'NL44RABO0123456789' });

  expect(atApproval.level).toBeUndefined();
  await expect.poll(heardOf('level'), OFTEN).toContain('SAFE');
});

test('the order of a payment that is not authorized cannot be made safe', async ({ standinWith }) => {
  const { start, baseUrl } = await standinWith();
  const { id } = await start({ method: 'KBC' });

  expect((await fetch(`${baseUrl}/_standin/payments/${id}/safe`, { method: 'POST' })).status).toBe(400);
});
