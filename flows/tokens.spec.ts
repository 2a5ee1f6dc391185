import { test } from '../fixtures';
import { expect } from '../fixtures/documented';

const BELGIAN = {
  firstName: 'Test',
  lastName: 'Shopper',
  email: 'shopper@example.com',
  locale: 'nl-BE',
  address: { street: 'Teststraat', houseNumber: '1', postalCode: '2000', city: 'Antwerpen', country: 'BE' },
};

test.describe('Tokens', { tag: '@tokens' }, () => {
  test('a Bancontact wallet is registered with 2 cents, and then pays', async ({
    merchant,
    provider,
    bank,
    cards,
    sandbox,
  }) => {
    await merchant.needsMethod('BANCONTACT');
    const token = await merchant.registersToken(await merchant.createsCustomer(BELGIAN));
    await expect(token).toHaveState(sandbox.tokens.registered);
    expect(await provider.listMethods(token.order.key)).toContain('BANCONTACT');
    const registration = await merchant.starts(cards.bancontact, token.order);
    await expect(token).toHaveState(sandbox.tokens.paying);
    await bank.approves(registration);
    await expect(registration).toSettleAs('AUTHORIZED');
    await expect(token).toHaveState('VALID');

    await expect(await merchant.starts(token)).toSettleAs('AUTHORIZED');
    expect(await token.read()).toMatchObject({ payment_method: 'BANCONTACT', last_used: expect.any(String) });
  });

  test("a token registered on an explicit order does not pay another shopper's order", async ({
    merchant,
    cards,
    sandbox,
  }) => {
    const customer = await merchant.createsCustomer(BELGIAN);
    const order = await merchant.createsOrder({ customer, amount: 3500 });
    const token = await merchant.registersToken(customer, order);
    expect(token.order.key).toBe(order.key);
    await merchant.collects(cards.bancontact, order);
    await expect(token).toHaveState('VALID');

    const otherShoppersOrder = await merchant.createsOrder({ customer: await merchant.createsCustomer(BELGIAN) });
    await expect(merchant.starts(token, otherShoppersOrder)).toBeRefused(sandbox.refusals.unusableToken);
  });

  test('a token whose registration is declined does not pay', async ({ merchant, bank, cards, sandbox }) => {
    const token = await merchant.registersToken(await merchant.createsCustomer(BELGIAN));
    const registration = await merchant.starts(cards.bancontact, token.order);
    await bank.declines(registration);
    await expect(registration).toSettleAs('CANCELED');

    await expect(token).toHaveState(sandbox.tokens.declined);
    await expect(merchant.starts(token)).toBeRefused(sandbox.refusals.unusableToken);
  });

  test('a deleted token does not pay', async ({ merchant, provider, cards, sandbox }) => {
    const token = await merchant.registersToken(await merchant.createsCustomer(BELGIAN));
    await merchant.collects(cards.bancontact, token.order);
    await expect(token).toHaveState('VALID');
    await provider.deleteToken(token.customer.key, token.key);

    await expect(token).toHaveState('DELETED');
    await expect(merchant.starts(token)).toBeRefused(sandbox.refusals.unusableToken);
  });

  test('tokens are listed across pages, from page 0', async ({ merchant, provider, sandbox }) => {
    const customer = await merchant.createsCustomer();
    const keys: string[] = [];
    while (keys.length <= sandbox.tokens.pageSize) keys.push((await merchant.registersToken(customer)).key);
    // Page 1 is the second page, or the first if the provider counts from 1, as its examples do.
    const { length } = await provider.listTokenPage(customer.key, 1);
    const listed = await provider.listTokens(customer.key);

    expect(listed.map((token) => token.token_key).sort(), 'every page').toEqual(keys.sort());
    expect([1, sandbox.tokens.pageSize], 'page 1, by tokens.pageSize').toContain(length);
  });

  test('NOT_AUTHENTICATED stands alone', async ({ merchant, provider }) => {
    const { key } = await merchant.createsCustomer();
    const combined = provider.unchecked.registerToken(key, {
      authentication_methods: ['NOT_AUTHENTICATED', 'BIOMETRICS'],
    });

    await expect(combined).toBeRefused(400);
    await expect(provider.registerToken(key, { authentication_methods: ['NOT_AUTHENTICATED'] })).not.toBeRefused(400);
  });

  test('the token routes answer 401, 403 and 404', async ({ merchant, provider }) => {
    const { key, customer } = await merchant.registersToken(await merchant.createsCustomer());

    for (const [client, status] of [
      [provider.anonymous, 401],
      [provider.withMerchantKey(crypto.randomUUID()), 403],
    ] as const) {
      const registration = client.registerToken(customer.key, { authentication_methods: ['USER_PASSWORD'] });
      await expect(registration).toBeRefused(status);
      await expect(client.readToken(customer.key, key)).toBeRefused(status);
      await expect(client.deleteToken(customer.key, key)).toBeRefused(status);
    }
    await expect(provider.readToken(customer.key, crypto.randomUUID())).toBeRefused(404);
    await expect(provider.deleteToken(customer.key, crypto.randomUUID())).toBeRefused(404);
  });
});
