import { listen } from '../../helpers/basics/listen';
import { orderBody } from '../../helpers/provider/sample-data';
import { test as base, cardBody, expect } from './standin';

export { expect };

export const OFTEN = { intervals: [10] };

const money = { currency: 'EUR', unit_amount: 1999, amount: 1999, vat_amount: 0, vat_rate: '0.0' };
const ITEMS = [{ number: 1, code: 'TEA', name: 'Tea', quantity: 1, ...money }];

/** Reduces an order to its safe level, and the states of its first payment's captures, refunds and chargebacks. */
function summaryOf({ considered_safe, payments: [payment] }) {
  const states = (name) => payment?.[name].map(({ state }) => state).join(' ');
  const lists = Object.fromEntries(['captures', 'refunds', 'chargebacks'].map((name) => [name, states(name)]));
  return { level: considered_safe?.level, ...lists };
}

export const test = base.extend({
  /**
   * Pays an order on a new stand-in, with a card that asks the shopper nothing unless `method` is given. `holds` are set
   * before the bank approves. `heard` has a summary of the order for each later notification, as the shop read it.
   */
  sale: ({ standinWith, stopAfterTest }, use) =>
    use(async ({ method, options, faults, holds, order: fields } = {}) => {
      const heard = [];
      const read = async () => summaryOf(await client.readOrder(key));
      const shop = stopAfterTest(
        await listen(async (_, response) => {
          // A call can still be under way when the test ends and the stand-in stops.
          heard.push(await read().catch(() => undefined));
          response.end();
        }),
      );
      const { client, baseUrl } = await standinWith({
        updateUrl: `http://127.0.0.1:${shop.port}/`,
        settleMs: 0,
        ...options,
      });
      const { order_key: key } = await client.createOrder(orderBody({ country: 'BE', ...fields }));
      const control = async (path, json, verb = 'POST') => {
        const response = await fetch(`${baseUrl}/_standin/${path}`, { method: verb, body: JSON.stringify(json) });
        if (!response.ok) throw new Error(`${response.status}: ${(await response.json()).messages}`);
      };
      const answers = async () =>
        (await (await fetch(`${baseUrl}/_standin/orders/${key}/notifications`)).json()).answers;
      if (faults) await control(`orders/${key}/faults`, faults, 'PUT');
      if (['KLARNA', 'AFTERPAY_OPEN_INVOICE'].includes(method)) await client.addItems(key, ITEMS);

      const { id, next } = await client.startPayment(key, method ? { method } : cardBody('amex'));
      const onPayment = (action, json) => control(`payments/${id}/${action}`, json);
      if (holds) await onPayment('after-sale-holds', holds);
      if (next.url) {
        await expect.poll(answers, OFTEN).toEqual([200]);
        await fetch(next.url, { method: 'POST', body: 'decision=approve', redirect: 'manual' });
      }
      await client.simulator.waitFor(id);
      const atApproval = heard.splice(0).at(-1);

      const payment = { id, order: { key } };
      return {
        client,
        payment,
        read,
        heard,
        atApproval,
        control,
        onPayment,
        onOrder: (action, json) => control(`orders/${key}/${action}`, json),
        passTime: (forwardMs) => control(`orders/${key}/clock`, { forwardMs }),
        refund: (body) => client.refund(payment, body?.amount ? { ...body, currency: 'EUR' } : body),
        /** Makes a function for `expect.poll`, which lists what each notification has shown of one field. */
        heardOf: (field) => () => heard.map((summary) => summary[field]),
      };
    }),
});
