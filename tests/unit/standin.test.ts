import fc from 'fast-check';
import { listen } from '../../helpers/basics/listen';
import { orderBody, samplePersonFor, shopperBody } from '../../helpers/provider/sample-data';
import { launchStandin } from '../../standin';
import { required } from '../support/project';
import { basicAuth, cardBody, expect, test } from '../support/standin';

test('wait-for is held until the payment settles', async ({ standinWith }) => {
  const { client, start } = await standinWith();
  const { id, key } = await start(cardBody('visa'));
  const waiting = client.simulator.waitFor(id);
  // This round trip lets the wait-for request arrive first.
  await client.readOrder(key);
  await client.simulator.completeAuthentication(id, { status: 'N' });

  expect(await waiting).toBe(true);
});

test('wait-for answers 408 when its hold runs out', async ({ standinWith }) => {
  const { client, start } = await standinWith({ waitForHoldMs: 10 });

  expect(await client.simulator.waitFor((await start(cardBody('visa'))).id)).toBe(false);
});

test('the Update URL gets a GET with the reference alone, again until it answers 200', async ({
  standinWith,
  stopAfterTest,
}) => {
  const calls = [];
  const shop = stopAfterTest(
    await listen((request, response) =>
      response.writeHead(calls.push(`${request.method} ${request.url}`) < 3 ? 500 : 200).end(),
    ),
  );
  const { start } = await standinWith({ updateUrl: `http://127.0.0.1:${shop.port}/update?order=` });
  await start({ method: 'BANK_TRANSFER' }, { order_reference: 'a&b é' });

  await expect.poll(() => calls).toEqual(Array(3).fill('GET /update?order=a%26b%20%C3%A9'));
});

test('an Update URL without a path is refused', async () => {
  await expect(launchStandin({ updateUrl: 'http://shop.localhost' })).rejects.toThrow(/where the order reference goes/);
});

test('a stand-in that has stopped does not retry a notification', async ({ standinWith, clientFor, stopAfterTest }) => {
  const calls = { stopped: 0, running: 0 };
  const shop = stopAfterTest(
    await listen(({ url }, response) => {
      const reference = url.slice(1);
      calls[reference]++;
      if (reference === 'running') response.writeHead(calls.running < 3 ? 500 : 200).end();
    }),
  );
  const options = { updateUrl: `http://127.0.0.1:${shop.port}/` };
  const [stopped, running] = [await launchStandin(options), await standinWith(options)];
  const client = clientFor(stopped);
  const { order_key: key } = await client.createOrder(orderBody({ order_reference: 'stopped' }));
  await client.startPayment(key, { method: 'BANK_TRANSFER' });
  await expect.poll(() => calls.stopped).toBe(1);
  await stopped.stop();
  // By the running stand-in's third call, the stopped one would have retried. Waiting for that call avoids a sleep.
  await running.start({ method: 'BANK_TRANSFER' }, { order_reference: 'running' });
  await expect.poll(() => calls.running).toBe(3);

  expect(calls.stopped).toBe(1);
});

test('a payment that has yet to settle does not keep the process of a stopped stand-in alive', async ({ project }) => {
  const script = `${required('dist/standin')}.launchStandin({ pointOfSaleMs: 1e9 }).then(async (standin) => {
    const authorization = 'Basic ' + btoa(standin.username + ':' + standin.password);
    const post = (route, body) => fetch(standin.baseUrl + '/ps/api/public/v1/merchants/' + standin.merchantKey + route, {
      method: 'POST', headers: { authorization, 'content-type': 'application/json' }, body: JSON.stringify(body),
    }).then((response) => response.json());
    const { order_key } = await post('/orders', ${JSON.stringify(orderBody())});
    console.log((await post('/orders/' + order_key + '/payments', { method: 'POINT_OF_SALE' })).status);
    await standin.stop();
  })`;

  expect(await project.start(['-e', script]).finished).toMatchObject({ code: 0, output: 'AUTHORIZATION_REQUESTED\n' });
});

const LARGE = `"${'x'.repeat(1_100_000)}"`;
const TOO_LARGE = 'The request body is larger than 1 MB';

for (const [name, makeBody, status, message] of [
  ['a body over 1 MB', () => LARGE, 413, TOO_LARGE],
  ['a streamed body over 1 MB', () => new Blob([LARGE]).stream(), 413, TOO_LARGE],
  ['malformed JSON', () => '{"olp_context":', 400, 'The request body is not valid JSON'],
  ['deeply nested JSON', () => '['.repeat(100_000) + ']'.repeat(100_000), 400, "Property 'body' must be an object"],
]) {
  test(`${name} gets ${status}`, async ({ standinWith }) => {
    const url = `${(await standinWith()).baseUrl}/ps_sim/api/generators/kbc`;
    const response = await fetch(url, { method: 'POST', body: makeBody(), duplex: 'half' });

    expect([response.status, await response.json()]).toEqual([status, { messages: [message] }]);
  });
}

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

for (const [name, email, problem] of [
  ['without an @', 'not-an-address', 'must match ".+@.+\\..+"'],
  ['without a dot in its domain', 'a@nowhere', 'must match ".+@.+\\..+"'],
  ['of 500,000 characters', '@'.repeat(500_000), 'size must be between 1 and 200'],
]) {
  const shopper = () => shopperBody({ ...samplePersonFor(), email });
  const message = `400: Property 'email' ${problem}`;

  test(`an order with an e-mail address ${name} is refused`, async ({ standinWith }) => {
    await expect((await standinWith()).client.unchecked.createOrder(orderBody({ email }))).rejects.toThrow(message);
  });

  test(`a shopper with an e-mail address ${name} is refused`, async ({ standinWith }) => {
    await expect((await standinWith()).client.unchecked.createShopper(shopper())).rejects.toThrow(message);
  });

  test(`the client does not send an e-mail address ${name}`, async ({ standinWith }) => {
    await expect((await standinWith()).client.createShopper(shopper())).rejects.toThrow(/not sent.*email/);
  });
}

test('the oldest order is evicted at capacity, with its payment', async ({ standinWith }) => {
  const standin = await standinWith({ capacity: 2 });
  const { client, start, baseUrl, merchantKey } = standin;
  const headers = { authorization: basicAuth(standin) };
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
