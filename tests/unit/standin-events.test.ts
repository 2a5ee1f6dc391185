import { listen } from '../../helpers/basics/listen';
import { cardPaymentBody } from '../../helpers/provider/sample-data';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { test as base, expect } from '../support/standin';

const sandbox = readSandboxFile(undefined);
const CARD = cardPaymentBody(sandbox.cards.threeDs2, sandbox);

const test = base.extend({
  /** A card payment whose start has been notified, to an Update URL that gives these answers and then 200. */
  started: ({ standinWith, kept }, use) =>
    use(async (statuses = [], fields = {}) => {
      const shop = kept(await listen((_, response) => response.writeHead(statuses.shift() ?? 200).end()));
      const standin = await standinWith({ updateUrl: `http://127.0.0.1:${shop.port}/?order=`, settleMs: 0 });
      const payment = await standin.start(CARD, fields);
      const control = (method, path, json) =>
        fetch(`${standin.baseUrl}/_standin/${path}`, { method, body: JSON.stringify(json) });
      const answers = async () => (await (await control('GET', `orders/${payment.key}/notifications`)).json()).answers;
      await expect.poll(async () => (await answers()).at(-1)).toBe(200);
      return { ...standin, ...payment, control, answers };
    }),
});

test("one payment's settlement and notification wait, while another on its order goes on", async ({ started }) => {
  const { client, control, answers, id, key } = await started();
  const stateOf = async (wanted) =>
    (await client.readOrder(key)).payments.find((payment) => payment.id === wanted).authorization.state;
  const other = await client.startPayment(key, CARD);
  await control('PUT', `payments/${id}/holds`, { settlement: true, notification: true });
  await client.simulator.completeAuthentication(id);
  await client.simulator.completeAuthentication(other.id, { status: 'N' });
  await client.simulator.waitFor(other.id);

  expect([await stateOf(id), await stateOf(other.id)]).toEqual(['REDIRECTED_FOR_AUTHENTICATION', 'CANCELED']);
  await expect.poll(answers).toHaveLength(3);

  await control('POST', `payments/${id}/settle`);
  await client.simulator.waitFor(id);
  expect([await stateOf(id), (await answers()).length]).toEqual(['AUTHORIZED', 3]);

  await control('POST', `orders/${key}/notifications`);
  expect(await answers()).toHaveLength(4);
});

test("the Update URL's errors are kept", async ({ started }) => {
  expect(await (await started([503])).answers()).toEqual([503, 200]);
});

test("an order's clock makes it expire and takes its capture, and leaves an open payment open", async ({ started }) => {
  const expiry = { expire_after: { unit: 'MINUTES', duration: 30 } };
  const { client, control, answers, stateOf, id, key } = await started([], { expiry });
  const pass = (minutes) => control('POST', `orders/${key}/clock`, { forwardMs: minutes * 60_000 });
  await pass(29);
  expect(await answers()).toHaveLength(1);

  await pass(2);
  expect(await answers()).toHaveLength(2);
  expect(Date.parse((await client.readOrder(key)).expires_on)).toBeLessThan(Date.now());
  await expect(client.startPayment(key, CARD)).rejects.toThrow('The order has expired');

  await client.simulator.completeAuthentication(id);
  expect((await stateOf({ id, key })).captures).toMatchObject([{ state: 'NEW' }]);
  await pass(2);
  expect((await stateOf({ id, key })).captures).toMatchObject([{ state: 'CAPTURED' }]);
});

test('an expired payment is canceled for good', async ({ started }) => {
  const { client, control, stateOf, id, key } = await started();
  await control('POST', `payments/${id}/expire`);
  await client.simulator.completeAuthentication(id);

  expect((await stateOf({ id, key })).authorization).toMatchObject({ state: 'CANCELED', reason: 'Expired' });
  expect((await control('POST', `payments/${id}/expire`)).status).toBe(400);
});
