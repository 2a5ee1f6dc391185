import { expect, test } from '../support/standin';

const basic = ({ username, password }) => `Basic ${btoa(`${username}:${password}`)}`;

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
