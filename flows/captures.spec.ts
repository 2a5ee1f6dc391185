import { expect, test } from '../fixtures';
import { BOOKS } from './items';

const BY_CARRIER = {
  shipping_method: 'POSTAL',
  shipping_company: 'Parcel Post',
  tracking_number: 'PP-100',
  tracking_uri: 'https://parcels.example/PP-100',
  return_shipping_company: 'Parcel Post',
  return_tracking_number: 'PP-101',
  return_tracking_uri: 'https://parcels.example/PP-101',
} as const;

test.describe('Captures', { tag: '@captures' }, () => {
  test("an authorized card payment gets the account's default capture", async ({ merchant, cards, sandbox }) => {
    const payment = await merchant.collects(cards.visa);

    if (sandbox.account.capture === 'none') await expect(payment).not.toHaveCapture();
    else await expect(payment).toHaveCapture({ amount: payment.order.amount });
  });

  test('a payment that the bank has captured refuses another capture', async ({ merchant, provider }) => {
    const payment = await merchant.collects('KBC');
    await expect(payment).toHaveCapture({ amount: payment.order.amount, states: ['STARTED', 'CAPTURED'] });

    await expect(provider.capture(payment, { amount: 100, currency: 'EUR' })).toBeRefused(400);
  });

  test('a capture answers 401 without credentials and 403 for another merchant', async ({
    merchant,
    provider,
    cards,
  }) => {
    const payment = await merchant.starts(cards.visa);

    await expect(provider.anonymous.capture(payment)).toBeRefused(401);
    await expect(provider.withMerchantKey(crypto.randomUUID()).capture(payment)).toBeRefused(403);
  });
});

test.describe('Captures by the merchant', { tag: '@captures' }, () => {
  test.beforeEach(({ sandbox, needs }) => {
    needs(!sandbox.account.capturesCardsAtOnce, 'The account captures cards at once (account.capturesCardsAtOnce).');
  });

  test('a capture without an amount takes all of it', async ({ merchant, provider, cards }) => {
    const payment = await merchant.collects(cards.visa);
    await provider.capture(payment);

    await expect(payment).toHaveCapture({ amount: payment.order.amount });
  });

  test('a partial capture cancels the default one', async ({ merchant, provider, cards }) => {
    const payment = await merchant.collects(cards.visa);
    const shipping_information = { shipping_method: 'DIGITAL' } as const;
    await provider.capture(payment, { amount: 750, currency: 'EUR', shipping_information });

    await expect(payment).toHaveCapture({ amount: 750 });
  });

  test('a capture by item lines takes what those items cost', async ({ merchant, provider, cards }) => {
    const order = await merchant.createsOrder({ amount: BOOKS.total });
    await provider.addItems(order.key, BOOKS.items);
    const payment = await merchant.collects(cards.visa, order);
    const item_lines = [{ code: 'NOVEL/2', quantity: 2 }];

    await expect(provider.unchecked.capture(payment, { item_lines, amount: 1000, currency: 'EUR' })).toBeRefused(400);
    await provider.capture(payment, { item_lines, shipping_information: BY_CARRIER });
    await expect(payment).toHaveCapture({ amount: 1000 });
  });

  test('a capture above the amount, or without its currency, is refused', async ({
    merchant,
    provider,
    cards,
    sandbox,
  }) => {
    const payment = await merchant.collects(cards.visa);
    const tooMuch = { amount: payment.order.amount + 1, currency: 'EUR' };

    await expect(provider.capture(payment, tooMuch)).toBeRefused(sandbox.refusals.overCapture);
    await expect(provider.unchecked.capture(payment, { amount: 100 })).toBeRefused(400);
  });

  test('shipping by carrier needs each of its conditional fields', async ({ merchant, provider, cards }) => {
    const payment = await merchant.collects(cards.visa);

    for (const field of Object.keys(BY_CARRIER)) {
      await test.step(`Without ${field}`, async () => {
        const shipping_information = { ...BY_CARRIER, [field]: undefined };
        await expect(provider.unchecked.capture(payment, { shipping_information })).toBeRefused(400);
      });
    }
  });

  // Stand-in only, because it is not known when the sandbox starts a card's capture.
  test('a second capture is refused once the first has started', { tag: '@standin' }, async ({
    merchant,
    provider,
    cards,
  }) => {
    const payment = await merchant.collects(cards.amex);
    await provider.capture(payment, { amount: 500, currency: 'EUR' });

    await expect(provider.capture(payment, { amount: 600, currency: 'EUR' })).toBeRefused(400);
    await expect(payment).toHaveCapture({ amount: 500, states: ['STARTED', 'CAPTURED'] });
  });

  test('a capture that fails after being accepted can be requested again', { tag: '@standin' }, async ({
    merchant,
    provider,
    standin,
    cards,
  }) => {
    const payment = await merchant.collects(cards.amex);
    await standin.holds(payment, { capture: true });
    await provider.capture(payment);
    await standin.fails(payment, 'capture');
    await expect(payment).not.toHaveCapture();

    await provider.capture(payment);
    await expect(payment).toHaveCapture({ amount: payment.order.amount, states: ['CAPTURED'] });
  });
});
