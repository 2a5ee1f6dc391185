import { orderBody } from '../../helpers/provider/sample-data';
import { test as base, basicAuth, expect } from '../support/standin';

const test = base.extend({
  /** A stand-in, with requests as a shop makes them, and its controls. */
  provider: async ({ standinWith }, use) => {
    const standin = await standinWith();
    const send = (path, json, headers = {}) =>
      fetch(standin.baseUrl + path, {
        method: json ? 'POST' : 'GET',
        body: json && JSON.stringify(json),
        headers: { authorization: basicAuth(standin), 'content-type': 'application/json', ...headers },
      });
    const api = (path, json, headers) =>
      send(`/ps/api/public/v1/merchants/${standin.merchantKey}/${path}`, json, headers);
    const control = async (path, json) => (await send(`/_standin/${path}`, json)).json();
    await use({
      api,
      control,
      baseUrl: standin.baseUrl,
      hold: (key, json) =>
        fetch(`${standin.baseUrl}/_standin/orders/${key}/call-hold`, { method: 'PUT', body: JSON.stringify(json) }),
      createOrder: async (fields) => (await (await api('orders', orderBody(fields))).json()).order_key,
      calls: async (filter) => (await control('shop-calls/search', { since: 0, ...filter })).calls,
      fail: (on, how, purchase, more) =>
        control('shop-failures', { on, how, purchase: { since: 0, ...purchase }, ...more }),
    });
  },
});

const HARNESS = { 'checkout-harness': 'true' };

test("lists a shop's calls with the provider's reasons, and not the harness's", async ({ provider }) => {
  const key = await provider.createOrder();
  await provider.api(`orders/${key}`, undefined, HARNESS);
  await provider.api(`orders/${key}/payments`, { method: 'GOLD' });

  expect(await provider.calls()).toMatchObject([
    { operation: 'create-order', status: 201, orderKey: key },
    { operation: 'start-payment', status: 400, messages: ['Payment method GOLD is not available'] },
  ]);
});

test('an error does nothing, and comes once', async ({ provider }) => {
  await provider.fail('create-order', 'error');
  const body = orderBody();

  expect((await provider.api('orders', body)).status).toBe(503);
  expect((await provider.api('orders', body)).status).toBe(201);
});

test('a lost answer comes after the work is done', async ({ provider }) => {
  const key = await provider.createOrder();
  await provider.fail('start-payment', 'lost-answer', { orders: [key] });

  await expect(provider.api(`orders/${key}/payments`, { method: 'IDEAL' })).rejects.toThrow('fetch failed');

  const { payments } = await (await provider.api(`orders/${key}`)).json();
  expect((await provider.calls())[1]).toMatchObject({ paymentId: payments[0].id, failure: { how: 'lost-answer' } });
});

test('a slow answer is still under way when its work is done', async ({ provider }) => {
  const key = await provider.createOrder();
  await provider.fail('start-payment', 'slow', {}, { slowMs: 120_000 });
  provider.api(`orders/${key}/payments`, { method: 'IDEAL' }).catch(() => {});

  await expect.poll(async () => (await provider.calls())[1]?.status).toBe(201);
  expect((await provider.calls())[1].endedAt).toBeUndefined();
});

test("a failure spares the harness's reads, and other purchases", async ({ provider }) => {
  await provider.fail('read-order', 'error', { mentions: ['Mine@example.com'] });
  const [mine, other] = [await provider.createOrder({ email: 'mine@example.com' }), await provider.createOrder()];
  const read = async (key, headers) => (await provider.api(`orders/${key}`, undefined, headers)).status;

  expect([await read(other), await read(mine, HARNESS), await read(mine)]).toEqual([200, 200, 503]);
});

test('a failure spares the orders from before the purchase', async ({ provider }) => {
  const earlier = await provider.createOrder();
  await provider.fail('read-order', 'error', { since: Date.now() + 1 });

  expect((await provider.api(`orders/${earlier}`)).status).toBe(200);
});

test('a failure that is canceled meets no call', async ({ provider }) => {
  const { id } = await provider.fail('create-order', 'error');
  await fetch(`${provider.baseUrl}/_standin/shop-failures/${id}`, { method: 'DELETE' });

  expect((await provider.api('orders', orderBody())).status).toBe(201);
});

test("a hold keeps a shop's first calls until each is released, and lets others pass", async ({ provider }) => {
  const key = await provider.createOrder();
  const control = (action, json) => provider.control(`orders/${key}/call-hold/${action}`, json);
  const answered = [];
  const read = (name, headers) => provider.api(`orders/${key}`, undefined, headers).then(() => answered.push(name));
  await provider.hold(key, { count: 2, maxMs: 30_000 });
  await read('harness', HARNESS);
  const first = read('first');
  await control('wait', { count: 1, waitMs: 30_000 });
  const second = read('second');
  await control('wait', { count: 2, waitMs: 30_000 });

  await read('third');
  await Promise.all([control('release', { call: 2 }), second]);
  await Promise.all([control('release', {}), first]);

  expect(answered).toEqual(['harness', 'third', 'second', 'first']);
});

test('a held call is answered by itself when its time is up', async ({ provider }) => {
  const key = await provider.createOrder();
  await provider.hold(key, { count: 2, maxMs: 20 });

  expect((await provider.api(`orders/${key}`)).status).toBe(200);
});
