import { listen } from '../../helpers/basics/listen';
import { cardPaymentBody, orderBody } from '../../helpers/provider/sample-data';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { launchStandin } from '../../standin';
import { test as base } from './fixtures';

export { expect } from './fixtures';

const sandbox = readSandboxFile(undefined);

/** Builds the body that starts a payment with one of the default test cards. */
export const cardBody = (name, changes = {}) => cardPaymentBody({ ...sandbox.cards[name], ...changes }, sandbox);

/** Builds what a shopper types into the menu's card form, by label. */
export const cardFields = (number) => ({
  Name: 'A Shopper',
  'Card number': number,
  Expiry: '3/2040',
  'Security code': '123',
});

export const basicAuth = ({ username, password }) => `Basic ${btoa(`${username}:${password}`)}`;

export const test = base.extend({
  standinWith: ({ stopAfterTest, clientFor }, use) =>
    use(async (options = {}) => {
      const standin = stopAfterTest(await launchStandin(options));
      const client = clientFor(standin);
      const start = async (body, fields = {}) => {
        const { order_key: key } = await client.createOrder(orderBody({ country: 'BE', ...fields }));
        return { key, ...(await client.startPayment(key, body)) };
      };
      const stateOf = async ({ id, key }) => {
        await client.simulator.waitFor(id);
        return (await client.readOrder(key)).payments[0];
      };
      return { ...standin, client, start, stateOf };
    }),

  /** Opens the menu of a new order, whose return URLs lead to a page that shows its own path. */
  menu: async ({ standinWith, stopAfterTest, page }, use) => {
    const { client } = await standinWith();
    const shop = `http://shop.localhost:${stopAfterTest(await listen((request, response) => response.end(request.url))).port}`;
    const return_urls = Object.fromEntries(['success', 'pending', 'canceled'].map((kind) => [kind, `${shop}/${kind}`]));
    await use({
      shop,
      async open(query = {}, fields = {}) {
        const { url, order_key: key } = await client.createOrder(orderBody({ country: 'BE', return_urls, ...fields }));
        await page.goto(`${url}&${new URLSearchParams(query)}`);
        const states = async () =>
          (await client.readOrder(key)).payments.map((each) => each.authorization.state).sort();
        return { url, states };
      },
      async pay(label, fields = {}) {
        const row = page.locator('details', { has: page.getByText(label, { exact: true }) });
        if ((await row.getAttribute('open')) === null) await row.locator('summary').click();
        for (const [name, value] of Object.entries(fields)) await row.getByLabel(name).fill(value);
        await row.getByRole('button').click();
      },
    });
  },
});
