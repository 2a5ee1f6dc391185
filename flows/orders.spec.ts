import { test } from '../fixtures';
import { expect } from '../fixtures/documented';
import { BOOKS } from './items';

test.describe('Orders', { tag: '@orders' }, () => {
  test('a new order reads back as it was made, with no payments', async ({ merchant, provider }) => {
    const fields = { description: 'Two books', amount: 2750, currency: 'EUR', language: 'nl', country: 'BE' };
    const { key, reference } = await merchant.createsOrder(fields);

    expect(await provider.readOrder(key)).toMatchObject({ ...fields, order_reference: reference, payments: [] });
    await expect(provider.readOrder('0'.repeat(32))).toBeRefused(404);
  });

  test('an order reference cannot be used twice', async ({ merchant, sandbox }) => {
    const { reference } = await merchant.createsOrder();

    await expect(merchant.createsOrder({ order_reference: reference })).toBeRefused(sandbox.refusals.repeatedReference);
  });

  test('an order lists the methods that can pay it', async ({ merchant, provider, sandbox, needs }) => {
    const usual = ['VISA', 'MASTERCARD', 'IDEAL'].filter((method) => !sandbox.account.lacks.includes(method));
    needs(usual.length > 0, 'The account lacks VISA, MASTERCARD and IDEAL (account.lacks).');
    const order = await merchant.createsOrder();

    expect(await provider.listMethods(order.key)).toEqual(expect.arrayContaining(usual));
  });

  test('a paid order takes no second payment', async ({ merchant, sandbox }) => {
    const { order } = await merchant.collects('KBC');

    await expect(merchant.starts('KBC', order)).toBeRefused(sandbox.refusals.paidOrder);
  });

  test('items must add up to the order, and are added once', async ({ merchant, provider }) => {
    const order = await merchant.createsOrder({ amount: BOOKS.total });

    await expect(provider.addItems(order.key, BOOKS.items.slice(1))).toBeRefused(400);
    await provider.addItems(order.key, BOOKS.items);
    await expect(provider.addItems(order.key, BOOKS.items)).toBeRefused(400);
  });

  test('items cannot be added once a payment has started', async ({ merchant, provider, cards }) => {
    const { order } = await merchant.starts(cards.visa, await merchant.createsOrder({ amount: BOOKS.total }));

    await expect(provider.addItems(order.key, BOOKS.items)).toBeRefused(400);
  });

  test('the API answers 401 without credentials and 403 for another merchant', async ({ merchant, provider }) => {
    const { key } = await merchant.createsOrder();

    await expect(provider.anonymous.readOrder(key)).toBeRefused(401);
    await expect(provider.withMerchantKey(crypto.randomUUID()).readOrder(key)).toBeRefused(403);
  });
});
