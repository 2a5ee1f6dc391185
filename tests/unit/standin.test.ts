import { once } from 'node:events';
import fc from 'fast-check';
import { listen } from '../../helpers/basics/listen';
import { cardPaymentBody, orderBody } from '../../helpers/provider/sample-data';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { launchStandin } from '../../standin';
import { CLI } from '../support/project';
import { expect, test } from '../support/standin';

const sandbox = readSandboxFile(undefined);

test('wait-for is held until the payment settles, or answers 408', async ({ standinWith }) => {
  const [patient, hasty] = [await standinWith(), await standinWith({ waitForHoldMs: 10 })];
  const card = cardPaymentBody(sandbox.cards.visa, sandbox);
  const { id } = await patient.start(card);
  const waiting = patient.client.simulator.waitFor(id);

  expect(await hasty.client.simulator.waitFor((await hasty.start(card)).id)).toBe(false);
  expect(await Promise.race([waiting, 'held'])).toBe('held');
  await patient.client.simulator.completeAuthentication(id, { status: 'N' });
  expect(await waiting).toBe(true);
});

test('the Update URL gets a GET with the reference alone, again until it answers 200', async ({
  standinWith,
  kept,
}) => {
  const calls = [];
  const shop = kept(
    await listen((request, response) =>
      response.writeHead(calls.push(`${request.method} ${request.url}`) < 3 ? 500 : 200).end(),
    ),
  );
  const { start } = await standinWith({ updateUrl: `http://127.0.0.1:${shop.port}/update?order=` });
  await start({ method: 'BANK_TRANSFER' }, { order_reference: 'a&b é' });

  await expect.poll(() => calls).toEqual(Array(3).fill('GET /update?order=a%26b%20%C3%A9'));
  await expect(launchStandin({ updateUrl: 'http://shop.localhost' })).rejects.toThrow(/where the order reference goes/);
});

test("a card's default capture follows the account's set-up", async ({ standinWith }) => {
  const captures = {};
  for (const capture of ['today', 'later', 'none']) {
    const { start, stateOf } = await standinWith({ capture });
    captures[capture] = (await stateOf(await start(cardPaymentBody(sandbox.cards.amex, sandbox)))).captures;
  }
  const whole = [{ amount: 1999, currency: 'EUR', state: 'NEW' }];

  expect(captures).toEqual({ today: whole, later: whole, none: [] });
});

test('a body over 1 MB gets 413, and malformed JSON 400', async ({ standinWith }) => {
  const { baseUrl } = await standinWith();
  const post = async (body) => {
    const response = await fetch(`${baseUrl}/ps_sim/api/generators/kbc`, { method: 'POST', body, duplex: 'half' });
    return [response.status, (await response.json()).messages[0]];
  };
  const large = `"${'x'.repeat(1_100_000)}"`;

  expect(await post(large)).toEqual([413, 'The request body is larger than 1 MB']);
  expect(await post(new Blob([large]).stream())).toEqual([413, 'The request body is larger than 1 MB']);
  expect(await post('{"olp_context":')).toEqual([400, 'The request body is not valid JSON']);
  expect((await post(`${'['.repeat(100_000)}${']'.repeat(100_000)}`))[0]).toBe(400);
});

test('the stand-in and the client agree on which orders are valid', async ({ standinWith }) => {
  const { client } = await standinWith();
  const texts = fc.oneof(
    fc.constantFrom('EUR', 'eur', 'nl', 'NL', 'x'.repeat(255), 'x'.repeat(256)),
    fc.string({ minLength: 1 }),
  );
  const values = fc.oneof(texts, fc.constantFrom(0, 1, -1, 1.5, 9_999_999_999, 10_000_000_000, true, []));
  const fields = fc.constantFrom('amount', 'currency', 'country', 'language', 'description', 'email');
  const property = fc.asyncProperty(fields, values, async (field, value) => {
    const outcome = (sender) =>
      sender.createOrder(orderBody({ [field]: value })).then(
        () => 201,
        ({ status }) => status ?? 'not sent',
      );

    expect([await outcome(client), await outcome(client.unchecked)].join()).toMatch(/^(201,201|not sent,400)$/);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

test('the oldest order is forgotten at capacity', async ({ standinWith }) => {
  const { client, start, baseUrl, merchantKey, username, password } = await standinWith({ capacity: 2 });
  const headers = { authorization: `Basic ${btoa(`${username}:${password}`)}` };
  const [first, second, third] = [
    await start({ method: 'KBC' }),
    await start({ method: 'KBC' }),
    await start({ method: 'KBC' }),
  ];

  await expect(client.readOrder(first.key)).rejects.toMatchObject({ status: 404 });
  await expect(client.simulator.waitFor(first.id)).rejects.toMatchObject({ status: 404 });
  const listed = await (await fetch(`${baseUrl}/ps/api/public/v1/merchants/${merchantKey}/orders`, { headers })).json();
  expect(listed.map(({ order_key }) => order_key)).toEqual([second.key, third.key]);
});

test('the standin command prints one line of JSON, and can hide its controls', async ({ project, clientFor }) => {
  const { child, finished } = project.start([CLI, 'standin', '--json', '--no-control']);
  const account = JSON.parse(await once(child.stdout, 'data'));
  const { order_key: key } = await clientFor(account).createOrder(orderBody());
  const control = await fetch(`${account.baseUrl}/_standin/orders/${key}/faults`, { method: 'PUT', body: '{}' });
  const taken = await project.cli(['standin', '--port', new URL(account.baseUrl).port]);
  child.kill();
  await finished;

  expect(Object.keys(account)).toEqual(['baseUrl', 'merchantKey', 'username', 'password']);
  expect(control.status).toBe(404);
  expect(taken).toMatchObject({ code: 2, output: expect.stringMatching(/^Port \d+ cannot be used.*--port.\n$/) });
});
