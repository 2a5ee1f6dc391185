import { once } from 'node:events';
import { request } from 'undici';
import { orderBody } from '../../helpers/provider/sample-data';
import { CLI } from '../support/project';
import { basicAuth, expect, test } from '../support/standin';

test('with --host, a shop that calls by another name gets links for the browser', async ({
  project,
  stopAfterTest,
  page,
}) => {
  const { child, finished } = project.start([CLI, 'standin', '--json', '--host', '127.0.0.2']);
  stopAfterTest({ stop: () => child.kill() && finished });
  const account = JSON.parse((await once(child.stdout, 'data'))[0]);
  const { port } = new URL(account.baseUrl);
  const call = async (route, body) => {
    const headers = { host: 'provider:8080', authorization: basicAuth(account), 'content-type': 'application/json' };
    const url = `http://127.0.0.2:${port}/ps/api/public/v1/merchants/${account.merchantKey}/${route}`;
    return (await request(url, { method: 'POST', headers, body: JSON.stringify(body) })).body.json();
  };
  const order = await call('orders', orderBody());
  const { urls } = await call(`orders/${order.order_key}/payments`, { method: 'IDEAL' });

  expect([order.url, urls[0].url].map((url) => new URL(url).host)).toEqual([`127.0.0.1:${port}`, `localhost:${port}`]);
  await page.goto(urls[0].url);
  await page.getByRole('button', { name: 'Approve' }).click();
  await expect(page.getByRole('heading')).toHaveText('This order is paid');
});
