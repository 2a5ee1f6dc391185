import { expect, test } from '../support/standin';

test('the encryption script is never cached, and belongs to the account', async ({ standinWith }) => {
  const { baseUrl, username } = await standinWith();

  expect((await fetch(`${baseUrl}/cse/${username}`)).headers.get('cache-control')).toBe('no-store');
  expect((await fetch(`${baseUrl}/cse/another`)).status).toBe(404);
});
