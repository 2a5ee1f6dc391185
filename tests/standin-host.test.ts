import { once } from 'node:events';
import { request } from 'undici';
import { orderBody } from '../helpers/provider/sample-data';
import { CLI } from './support/project';
import { expect, test } from './support/standin';

const basic = ({ username, password }) => `Basic ${btoa(`${username}:${password}`)}`;

test('with --host, a shop that calls by another name gets links for the browser', { tag: '@slow' }, async ({
  project,
  kept,
  page,
}) => {
  const { child, finished } = project.start([CLI, 'standin', '--json', '--host', '127.0.0.2']);
  kept({ stop: () => child.kill() && finished });
  const account = JSON.parse((await once(child.stdout, 'data'))[0]);
  const { port } = new URL(account.baseUrl);
  const call = async (route, body) => {
    const headers = { host: 'provider:8080', authorization: basic(account), 'content-type': 'application/json' };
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

test('on another address, the credentials are random and the control API needs them', async ({ standinWith }) => {
  const [usual, one, other] = await Promise.all(
    [undefined, '127.0.0.2', '127.0.0.2'].map((host) => standinWith({ host })),
  );
  const statusOf = async ({ baseUrl }, login) =>
    (await fetch(`${baseUrl}/_standin/account`, { method: 'PUT', headers: login && { authorization: basic(login) } }))
      .status;

  for (const key of ['password', 'merchantKey']) expect(new Set([usual[key], one[key], other[key]]).size).toBe(3);
  expect([await statusOf(usual), await statusOf(one), await statusOf(one, usual), await statusOf(one, one)]).toEqual([
    204, 401, 401, 204,
  ]);
  await expect(fetch(usual.baseUrl.replace('127.0.0.1', '127.0.0.2'))).rejects.toThrow();
});

test('only the command line can point the Update URL at another machine', async ({ standinWith }) => {
  // No order is made, so nothing is called.
  const { baseUrl } = await standinWith({ updateUrl: 'https://shop.invalid/update?order=' });

  for (const updateUrl of ['http://shop.invalid/', 'http://127.0.0.1@shop.invalid/', 'http://localhost.invalid/']) {
    const answer = await fetch(`${baseUrl}/_standin/account`, { method: 'PUT', body: JSON.stringify({ updateUrl }) });
    expect(await answer.text()).toContain('on loopback');
  }
});

test('a --host that is no address gets a message', async ({ project }) => {
  for (const host of ['', 'http://127.0.0.2', '127.0.0.2:8099', '0']) {
    expect(await project.cli(['standin', '--host', host])).toMatchObject({
      code: 2,
      output: '--host must be an address of this machine without a port, such as 0.0.0.0.\n',
    });
  }
});
