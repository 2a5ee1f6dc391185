import { expect, test } from '../fixtures';

test.describe('iDEAL token', { tag: ['@ideal-token', '@browser'] }, () => {
  test('a token payment that the shopper confirms is authorized', { tag: '@smoke' }, async ({ shopper, bank }) => {
    const token = await shopper.savesIdealBank();
    const payment = await shopper.paysWithToken(token, { amount: 6400 });
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('a token payment that the shopper rejects is canceled', { tag: '@smoke' }, async ({
    shopper,
    bank,
    sandbox,
    needs,
  }) => {
    needs(sandbox.account.push !== 'automatic', 'The sandbox approves each push by itself (account.push).');
    const token = await shopper.savesIdealBank();
    const payment = await shopper.paysWithToken(token, { amount: 1575 });
    await bank.declines(payment);

    await expect(payment).toSettleAs('CANCELED');
    await expect(shopper).toSee('canceled');
  });

  test('a shopper who gets no push follows the link to iDEAL', async ({ shopper, bank, sandbox, needs }) => {
    needs(sandbox.account.push === 'phone', 'The sandbox leaves no push waiting (account.push).');
    const payment = await shopper.paysWithToken(await shopper.savesIdealBank());
    await shopper.followsFallbackLink(payment);
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });

  test('a push that is never answered leaves the payment pending', async ({ shopper, sandbox, needs }) => {
    needs(sandbox.account.push === 'phone', 'The sandbox leaves no push waiting (account.push).');
    const payment = await shopper.paysWithToken(await shopper.savesIdealBank());

    await expect(payment).toStayPending();
    await expect(shopper).toSee('push');
  });

  test('an issuer that cannot push redirects the shopper', { tag: '@standin' }, async ({
    shopper,
    merchant,
    bank,
    standin,
  }) => {
    const token = await merchant.registersToken(await merchant.createsCustomer());
    await standin.plays(token.order, { push: false });
    const payment = await shopper.paysWithToken(await shopper.savesIdealBank({ token }), { push: false });
    await bank.approves(payment);

    await expect(payment).toSettleAs('AUTHORIZED');
    await expect(shopper).toSee('paid');
  });
});
