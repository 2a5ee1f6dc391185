import { expect, test } from '../fixtures';

test.describe('Reconciliation', { tag: '@reconciliation' }, () => {
  test('a bank transfer is authorized at once, and paid when reconciled', async ({ merchant, provider, sandbox }) => {
    const payment = await merchant.collects('BANK_TRANSFER');
    await expect(payment).not.toBePaid();
    await provider.simulator.reconcile(payment, sandbox.bankAccount);

    await expect(payment).toBePaid();
  });

  test('a bank transfer is not reconciled without an account or credentials', async ({
    merchant,
    provider,
    sandbox,
  }) => {
    const payment = await merchant.collects('BANK_TRANSFER');

    await expect(provider.simulator.reconcile(payment)).toBeRefused(sandbox.refusals.reconciliation);
    await expect(provider.anonymous.simulator.reconcile(payment, sandbox.bankAccount)).toBeRefused(401);
    await expect(payment).not.toBePaid();
  });

  test('a captured payment is reconciled without an account', async ({ merchant, provider }) => {
    const payment = await merchant.collects('KBC');
    await expect(payment).toHaveCapture({ states: ['STARTED', 'CAPTURED'] });
    await provider.simulator.reconcile(payment);

    await expect(payment).toBePaid();
  });

  test('a payment without a started capture is not reconciled', async ({ merchant, provider, sandbox }) => {
    const payment = await merchant.starts('KBC');

    await expect(provider.simulator.reconcile(payment)).toBeRefused(sandbox.refusals.reconciliation);
  });

  test('a merchant who may not reconcile gets 403', { tag: '@standin' }, async ({
    merchant,
    provider,
    standin,
    sandbox,
  }) => {
    const payment = await merchant.collects('BANK_TRANSFER');
    await standin.plays(payment.order, { reconciliation: false });

    await expect(provider.simulator.reconcile(payment, sandbox.bankAccount)).toBeRefused(403);
  });
});
