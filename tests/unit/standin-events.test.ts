import { listen } from '../../helpers/basics/listen';
import { test as base, cardBody, expect } from '../support/standin';

const CARD = cardBody('threeDs2');
const IN_30_MINUTES = { expiry: { expire_after: { unit: 'MINUTES', duration: 30 } } };

const test = base.extend({
  /** Starts a card payment, and waits until that is notified. The Update URL answers with `statuses`, then 200. */
  started: ({ standinWith, stopAfterTest }, use) =>
    use(async (statuses = [], fields = {}) => {
      const shop = stopAfterTest(await listen((_, response) => response.writeHead(statuses.shift() ?? 200).end()));
      const standin = await standinWith({ updateUrl: `http://127.0.0.1:${shop.port}/?order=`, settleMs: 0 });
      const payment = await standin.start(CARD, fields);
      const control = (method, path, json) =>
        fetch(`${standin.baseUrl}/_standin/${path}`, { method, body: JSON.stringify(json) });
      const answers = async () => (await (await control('GET', `orders/${payment.key}/notifications`)).json()).answers;
      const passMinutes = (count) => control('POST', `orders/${payment.key}/clock`, { forwardMs: count * 60_000 });
      await expect.poll(async () => (await answers()).at(-1)).toBe(200);
      return { ...standin, ...payment, control, answers, passMinutes };
    }),
});

test('a held payment stays open and unnotified, while another on its order settles', async ({ started }) => {
  const { client, control, answers, id, key } = await started();
  const other = await client.startPayment(key, CARD);
  await control('PUT', `payments/${id}/holds`, { settlement: true, notification: true });
  await client.simulator.completeAuthentication(id);
  await client.simulator.completeAuthentication(other.id, { status: 'N' });
  await client.simulator.waitFor(other.id);
  const { payments } = await client.readOrder(key);

  expect(Object.fromEntries(payments.map((payment) => [payment.id, payment.authorization.state]))).toEqual({
    [id]: 'REDIRECTED_FOR_AUTHENTICATION',
    [other.id]: 'CANCELED',
  });
  // Both starts, and the other payment's outcome.
  await expect.poll(answers).toEqual([200, 200, 200]);
});

test('a held payment settles on request, without its held notification', async ({ started }) => {
  const { client, control, answers, stateOf, id, key } = await started();
  await control('PUT', `payments/${id}/holds`, { settlement: true, notification: true });
  await client.simulator.completeAuthentication(id);
  await control('POST', `payments/${id}/settle`);

  expect((await stateOf({ id, key })).authorization.state).toBe('AUTHORIZED');
  expect(await answers()).toEqual([200]);
});

test('a notification is sent on request, also while those of the payment are held', async ({ started }) => {
  const { control, answers, id, key } = await started();
  await control('PUT', `payments/${id}/holds`, { notification: true });
  await control('POST', `orders/${key}/notifications`);

  expect(await answers()).toEqual([200, 200]);
});

test("the Update URL's errors are recorded", async ({ started }) => {
  expect(await (await started([503])).answers()).toEqual([503, 200]);
});

test("moving an order's clock notifies nothing before its expiry", async ({ started }) => {
  const { answers, passMinutes } = await started([], IN_30_MINUTES);
  await passMinutes(29);

  expect(await answers()).toEqual([200]);
});

test("moving an order's clock past its expiry, in two steps, is notified once", async ({ started }) => {
  const { answers, passMinutes } = await started([], IN_30_MINUTES);
  await passMinutes(29);
  await passMinutes(2);

  expect(await answers()).toEqual([200, 200]);
});

test('an order that has expired by its clock says so, and takes no payment', async ({ started }) => {
  const { client, passMinutes, key } = await started([], IN_30_MINUTES);
  await passMinutes(31);

  expect(Date.parse((await client.readOrder(key)).expires_on)).toBeLessThan(Date.now());
  await expect(client.startPayment(key, CARD)).rejects.toThrow('The order has expired');
});

test('an open payment can still be approved after its order has expired', async ({ started }) => {
  const { client, passMinutes, stateOf, id, key } = await started([], IN_30_MINUTES);
  await passMinutes(31);
  await client.simulator.completeAuthentication(id);

  expect(await stateOf({ id, key })).toMatchObject({
    authorization: { state: 'AUTHORIZED' },
    captures: [{ state: 'NEW' }],
  });
});

test("moving an order's clock takes its default capture", async ({ started }) => {
  const { client, passMinutes, stateOf, id, key } = await started();
  await client.simulator.completeAuthentication(id);
  await client.simulator.waitFor(id);
  await passMinutes(2);

  expect((await stateOf({ id, key })).captures).toEqual([{ amount: 1999, currency: 'EUR', state: 'CAPTURED' }]);
});

test('an expired payment stays canceled when the bank approves it later', async ({ started }) => {
  const { client, control, stateOf, id, key } = await started();
  await control('POST', `payments/${id}/expire`);
  await client.simulator.completeAuthentication(id);

  expect((await stateOf({ id, key })).authorization).toMatchObject({ state: 'CANCELED', reason: 'Expired' });
});

test('a payment cannot expire twice', async ({ started }) => {
  const { control, id } = await started();
  const expire = async () => (await control('POST', `payments/${id}/expire`)).status;

  expect([await expire(), await expire()]).toEqual([204, 400]);
});
