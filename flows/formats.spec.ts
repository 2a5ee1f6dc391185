import { test } from '../fixtures';
import { expect } from '../fixtures/documented';

const REFUSED_ORDERS = {
  'an amount of 0': { amount: 0 },
  'an amount above 9 999 999 999': { amount: 10_000_000_000 },
  'a currency in lower case': { currency: 'eur' },
  'a country in lower case': { country: 'nl' },
  'a language in upper case': { language: 'NL' },
  'a description of 256 characters': { description: 'd'.repeat(256) },
  'no description': { description: undefined },
  'a return URL that does not start with http': { return_urls: { success: 'shop.example/thanks' } },
  'an expiry beyond 21 days': { expiry: { expire_after: { unit: 'DAYS', duration: 22 } } },
} as const;

const ACCEPTED_ORDERS = {
  'an amount of 1': { amount: 1 },
  'an amount of 9 999 999 999': { amount: 9_999_999_999 },
  'a description of 255 characters': { description: 'd'.repeat(255) },
  'accents and markup in its description': { description: `Crème brûlée & co + <b>l'été</b> "€"` },
};

const REFUSED_SHOPPERS = {
  'a date that is not yyyy-mm-dd': { date_of_birth: '24-02-1987' },
  'a first name of 36 characters': { name: { first: 'n'.repeat(36), last: 'Shopper' } },
};

const ORDER = {
  description: 'Formats',
  amount: 100,
  currency: 'EUR',
  language: 'nl',
  country: 'NL',
  email: 'a@example.com',
};
const SHOPPER = {
  name: { first: 'Test', last: 'Shopper' },
  address: { street: "'t Straatje", housenumber: '1', city: "'s-Hertogenbosch", country: 'NL' },
  email: 'a@example.com',
};

test.describe('Type formats', { tag: '@formats' }, () => {
  for (const [what, fields] of Object.entries(REFUSED_ORDERS)) {
    test(`an order with ${what} is refused`, async ({ provider }) => {
      const order = { ...ORDER, order_reference: crypto.randomUUID(), ...fields };
      await expect(provider.unchecked.createOrder(order as never)).toBeRefused(400);
    });
  }

  for (const [what, fields] of Object.entries(ACCEPTED_ORDERS)) {
    test(`an order with ${what} reads back unchanged`, async ({ merchant, provider }) => {
      const { key } = await merchant.createsOrder(fields);

      expect(await provider.readOrder(key)).toMatchObject(fields);
    });
  }

  for (const [what, fields] of Object.entries(REFUSED_SHOPPERS)) {
    test(`a shopper with ${what} is refused`, async ({ provider }) => {
      const shopper = { ...SHOPPER, shopper_reference: crypto.randomUUID(), ...fields };
      await expect(provider.unchecked.createShopper(shopper)).toBeRefused(400);
    });
  }

  test('keys, identifiers and times have their documented formats', async ({ merchant, provider }) => {
    const uuid = expect.stringMatching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i);
    const shopper = await provider.createShopper({ ...SHOPPER, shopper_reference: crypto.randomUUID() });
    const payment = await merchant.starts('KBC');

    expect(shopper).toEqual({ shopper_key: uuid, address_key: uuid });
    expect(payment.order.key).toMatch(/^[A-Z\d]{32}$/);
    expect(payment.id).toMatch(/^pid[A-Za-z\d]{10}t$/);
    expect((await payment.read()).order.timestamp).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
  });
});
