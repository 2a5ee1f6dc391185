import { basicAuth, expect, test } from '../support/standin';

const EXPOSED = { host: '127.0.0.2' };

const putAccount = ({ baseUrl }, { login, body } = {}) =>
  fetch(`${baseUrl}/_standin/account`, {
    method: 'PUT',
    headers: login && { authorization: basicAuth(login) },
    body: JSON.stringify(body),
  });

for (const key of ['password', 'merchantKey']) {
  test(`on another address, the ${key} is new at each start`, async ({ standinWith }) => {
    const standins = await Promise.all([{}, EXPOSED, EXPOSED].map(standinWith));

    expect(new Set(standins.map((standin) => standin[key])).size).toBe(3);
  });
}

test('by default the control API needs no credentials', async ({ standinWith }) => {
  expect((await putAccount(await standinWith())).status).toBe(204);
});

for (const [name, login, status] of [
  ['no credentials', undefined, 401],
  ['the default credentials', 'usual', 401],
  ['its own credentials', 'exposed', 204],
]) {
  test(`on another address, the control API answers ${status} to ${name}`, async ({ standinWith }) => {
    const standins = { usual: await standinWith(), exposed: await standinWith(EXPOSED) };

    expect((await putAccount(standins.exposed, { login: standins[login] })).status).toBe(status);
  });
}

test('by default it serves on 127.0.0.1 only', async ({ standinWith }) => {
  const { baseUrl } = await standinWith();

  await expect(fetch(baseUrl.replace('127.0.0.1', EXPOSED.host))).rejects.toMatchObject({
    cause: { code: 'ECONNREFUSED' },
  });
});

// These tests create no order, so no Update URL is called.
test('the command line can point the Update URL at another machine', async ({ standinWith }) => {
  await expect(standinWith({ updateUrl: 'https://shop.invalid/update?order=' })).resolves.toHaveProperty('baseUrl');
});

for (const updateUrl of ['http://shop.invalid/', 'http://127.0.0.1@shop.invalid/', 'http://localhost.invalid/']) {
  test(`the control API cannot point the Update URL at ${updateUrl}`, async ({ standinWith }) => {
    const response = await putAccount(await standinWith(), { body: { updateUrl } });

    expect([response.status, await response.json()]).toEqual([
      400,
      { messages: ['The Update URL must be an http URL on loopback, such as http://127.0.0.1:3000/update?order='] },
    ]);
  });
}
