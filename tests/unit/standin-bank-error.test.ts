import { orderBody } from '../../helpers/provider/sample-data';
import { test as base, expect } from '../support/standin';

const SHOP = 'http://shop.localhost';
const urlsFor = (...kinds) => Object.fromEntries(kinds.map((kind) => [kind, `${SHOP}/${kind}`]));
const post = (url, body) => fetch(url, { method: 'POST', body, redirect: 'manual' });

const test = base.extend({
  /** Starts an iDEAL payment, in the menu if `menuQuery` is given, gives its bank an error, and approves it there. */
  failed: ({ standinWith }, use) =>
    use(async (return_urls, menuQuery) => {
      const { client, baseUrl, stateOf } = await standinWith({ settleMs: 0 });
      const { order_key: key, url: menuUrl } = await client.createOrder(orderBody({ return_urls }));
      const bankUrl =
        menuQuery === undefined
          ? (await client.startPayment(key, { method: 'IDEAL' })).next.url
          : (await post(menuUrl.replace('?', '/pay?') + menuQuery, 'method=IDEAL')).headers.get('location');
      const [{ id }] = (await client.readOrder(key)).payments;
      const causeError = () => post(`${baseUrl}/_standin/payments/${id}/bank-error`);
      await causeError();
      let landing = (await post(bankUrl, 'decision=approve')).headers.get('location');
      while (landing?.startsWith('/') || landing?.startsWith(baseUrl))
        landing = (await fetch(new URL(landing, baseUrl), { redirect: 'manual' })).headers.get('location');
      return { landing, menuUrl, causeError, ...(await stateOf({ id, key })) };
    }),
});

test('a bank error cancels the payment for a technical reason, whatever the shopper answered', async ({ failed }) => {
  expect((await failed()).authorization).toMatchObject({ state: 'CANCELED', reason: 'Technical error at the bank' });
});

for (const [name, urls, menuQuery, landing] of [
  ['the error URL', urlsFor('canceled', 'error'), undefined, 'error'],
  ['the canceled URL if there is no error URL', urlsFor('canceled'), undefined, 'canceled'],
  ['the error URL through the menu', urlsFor('canceled', 'error'), '', 'error'],
  ["the menu's own error URL", urlsFor('error'), `&return_url_error=${SHOP}/own`, 'own'],
]) {
  test(`a bank error leads to ${name}`, async ({ failed }) => {
    expect((await failed(urls, menuQuery)).landing).toBe(`${SHOP}/${landing}`);
  });
}

test('a later visit to the menu can pay again', async ({ failed }) => {
  const { menuUrl } = await failed(urlsFor('error'), '');

  expect(await (await fetch(menuUrl, { redirect: 'manual' })).text()).toContain('Choose how to pay');
});

test('a bank that has answered can have no error', async ({ failed }) => {
  expect((await (await failed()).causeError()).status).toBe(400);
});
