import { test } from '../fixtures';
import { expect } from '../fixtures/documented';

test.describe('Notifications', { tag: '@notifications' }, () => {
  test('the Update URL is called before wait-for answers', async ({ merchant, inbox }) => {
    const payment = await merchant.collects('KBC');

    await expect(inbox).toBeNotifiedOf(payment, { timeout: 0 });
  });

  test('a canceled payment is notified too', async ({ merchant, bank, inbox }) => {
    const payment = await merchant.starts('KBC');
    await bank.declines(payment);

    await expect(inbox).toBeNotifiedOf(payment);
    await expect(payment).toSettleAs('CANCELED');
  });

  test('a late notification is waited for', { tag: '@standin' }, async ({ merchant, standin, inbox }) => {
    const order = await merchant.createsOrder();
    await standin.plays(order, { notifications: 'late', notificationDelayMs: 150 });
    const payment = await merchant.starts('BANK_TRANSFER', order);

    await expect(inbox).toBeNotifiedOf(payment);
    await expect(payment).toSettleAs('AUTHORIZED');
  });

  test('a notification that comes twice is one payment', { tag: '@standin' }, async ({ merchant, standin, inbox }) => {
    const order = await merchant.createsOrder();
    await standin.plays(order, { notifications: 'twice' });
    const payment = await merchant.collects('BANK_TRANSFER', order);

    await expect(inbox).toBeNotifiedOf(payment, { times: 2 });
    expect((await payment.read()).order.payments).toHaveLength(1);
  });

  test('wait-for answers even if no notification is sent', { tag: '@standin' }, async ({
    merchant,
    standin,
    inbox,
  }) => {
    const order = await merchant.createsOrder();
    await standin.plays(order, { notifications: 'never' });
    const payment = await merchant.collects('BANK_TRANSFER', order);

    await expect(inbox).not.toBeNotifiedOf(payment, { timeout: 0 });
    expect(inbox.callsFor(order)).toBe(0);
  });
});
