import { orderBody } from '../../helpers/provider/sample-data';
import { launchStandin } from '../../standin';
import { test as base } from './fixtures';

export { expect } from './fixtures';

export const test = base.extend({
  standinWith: ({ kept, clientFor }, use) =>
    use(async (options = {}) => {
      const standin = kept(await launchStandin(options));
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
});
