import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { listen } from '../../helpers/basics/listen';
import { bankStepAfter } from '../../helpers/browser/bank-steps/recognize';
import { launchOptionsFor } from '../../helpers/browser/launch-options';
import { preflight } from '../../helpers/provider/preflight';
import * as requests from '../../helpers/provider/requests';
import { cardPaymentBody, newReference, orderBody } from '../../helpers/provider/sample-data';
import { readSandboxFile } from '../../helpers/settings/sandbox-file';
import { readSettings } from '../../helpers/settings/settings';
import { test as base, expect } from '../support/fixtures';

const ACCOUNT = { merchantKey: 'm', username: 'shop', password: 'pä:ss$' };
const KEYS = { id: 'pid7000000001t', order: { key: 'A'.repeat(32) } };
const SIM = 'https://secure.sandbox.pay.cm.com/ps_sim';

const test = base.extend({
  /** A provider that gives these answers in turn, and records what it was sent. */
  answering: ({ stopAfterTest, clientFor }, use) =>
    use(async (...answers) => {
      const seen = [];
      const { port } = stopAfterTest(
        await listen(async (request, response) => {
          seen.push({ url: request.url, headers: request.headers, body: await text(request) });
          const [status, body, headers] = answers[Math.min(seen.length, answers.length) - 1];
          response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
        }),
      );
      const baseUrl = `http://127.0.0.1:${port}`;
      return { client: clientFor({ ...ACCOUNT, baseUrl }), seen, baseUrl };
    }),

  /** A proxy that records each tunnel that it is asked for, and opens none. */
  refusingProxy: async ({ stopAfterTest }, use) => {
    const tunnels = [];
    const refuse = ({ url }, socket) => tunnels.push(url) && socket.end('HTTP/1.1 403 No\r\n\r\n');
    const server = createServer().on('connect', refuse);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    stopAfterTest({ stop: () => server.close() });
    const address = `http://127.0.0.1:${server.address().port}`;
    await use({ tunnels, settings: { http: address, https: address, bypass: '' } });
  },
});

const link = (purpose, method, url, parameters?) => ({ purpose, method, url, order: 1, parameters });
const v1 = { MD: '7000000001', TermUrl: 'https://acceptsecure.docdatapayments.com/ps/back?r=1', PaReq: 'eJ+x/w==' };
const authenticate =
  'https://secure.sandbox.pay.cm.com/ps/api/public/3dsv2/v1/transactions/t/references/7/authenticate';
const ideal = 'http://localhost:9090/ps_sim/idealbanksimulator.jsf?trxid=1&returnUrl=http%3A%2F%2Flocalhost%3A8080';

for (const [shape, response, step] of [
  [
    '3DS v1, which has no id',
    { result: 'CHALLENGE', urls: [link('REDIRECT', 'POST', `${SIM}/3dsecureauthentication.jsf?data=AA==`, v1)] },
    { kind: '3ds1', md: v1.MD, paReq: v1.PaReq, termUrl: v1.TermUrl },
  ],
  [
    '3DS v2',
    {
      id: KEYS.id,
      status: 'REDIRECTED_FOR_AUTHENTICATION',
      urls: [
        link('HIDDEN_IFRAME', 'POST', `${SIM}/nca_sim/finger_print`, { threeDSMethodData: 'e30=' }),
        link('IFRAME', 'POST', authenticate),
      ],
    },
    { kind: '3ds2', authenticateUrl: authenticate },
  ],
  [
    'KBC, whose olpCtx is decoded once',
    {
      id: KEYS.id,
      status: 'REDIRECTED_FOR_AUTHORIZATION',
      urls: [link('REDIRECT', 'GET', `${SIM}/kbcacquirersimulator.jsf?olpId=1&olpCtx=a%2Bb%2Fc+d%252B%3D&olpVer=3.0`)],
    },
    { kind: 'kbc', olpCtx: 'a+b/c+d%2B=' },
  ],
  [
    'an iDEAL push',
    { id: KEYS.id, status: 'AUTHORIZATION_REQUESTED', urls: [link('FALLBACK', 'GET', ideal)] },
    { kind: 'push', fallbackUrl: ideal },
  ],
  ['a wallet payment', { id: KEYS.id, status: 'AUTHORIZED' }, { kind: 'none' }],
]) {
  test(`the client reads the start of ${shape}`, async ({ answering }) => {
    const { client } = await answering([201, response]);
    const { id, next } = await client.startPayment('O', { method: 'KBC' });

    expect({ id, step: bankStepAfter(next, readSandboxFile(undefined)) }).toEqual({ id: KEYS.id, step });
  });
}

const WALLET = { token_key: 'w', state: 'VALID', payment_method: 'BANCONTACT', description: 'Bancontact: **** 0001' };
const ISSUER = { masked_iban: 'NL02TEST******0001', issuer_name: 'Test Bank', issuer_logo_url: `${SIM}/logo.png` };
const SAVED_BANK = { token_key: 'b', state: 'LATER_INVENTED', additional_ideal_token_details: ISSUER };

test('the client reads a registered token', async ({ answering }) => {
  const registered = { order_key: 'O', token_key: 'w' };
  const { client } = await answering([201, registered]);

  expect(await client.registerToken('s', { authentication_methods: ['USER_PASSWORD'] })).toEqual(registered);
});

for (const [shape, body, token] of [
  ['an object', WALLET, WALLET],
  ['a list of one, in an unknown state', [SAVED_BANK], SAVED_BANK],
]) {
  test(`the client reads a token that comes as ${shape}`, async ({ answering }) => {
    const { client } = await answering([200, body]);

    expect(await client.readToken('s', token.token_key)).toEqual(token);
  });
}

test('the client lists tokens until a page is empty', async ({ answering }) => {
  const { client, seen } = await answering([200, [WALLET, SAVED_BANK]], [200, []]);

  expect(await client.listTokens('s')).toEqual([WALLET, SAVED_BANK]);
  expect(seen.map(({ url }) => url.split('?')[1])).toEqual(['page=0', 'page=1']);
});

const BACK = 'https://secure.sandbox.pay.cm.com/ps/returnFromAuthorization?olpCtx=x%2By';
const KBC_REFUSAL = { olp_context: 'a+b', approve_payment: false };

for (const [what, answer, call, result] of [
  ['a PaRes', [200, 'eN+q/w=='], (sim) => sim.generatePaRes(v1.MD, { status: 'N', pareq: v1.PaReq }), 'eN+q/w=='],
  ["KBC's redirect", [200, { redirect_url: BACK }], (sim) => sim.answerKbc(KBC_REFUSAL), BACK],
  ["wait-for's 408", [408], (sim) => sim.waitFor(KEYS.id), false],
  ["wait-for's 204", [204], (sim) => sim.waitFor(KEYS.id), true],
  ['a completed 3DS v2', [204], (sim) => sim.completeAuthentication(KEYS.id, { status: 'Y' }), undefined],
]) {
  test(`the client gets ${what} without sending credentials`, async ({ answering }) => {
    const { client, seen } = await answering(answer);

    expect(await call(client.simulator)).toBe(result);
    expect(seen[0].headers).not.toHaveProperty('authorization');
  });
}

test("KBC's context is sent unchanged", async ({ answering }) => {
  const { client, seen } = await answering([200, { redirect_url: BACK }]);
  await client.simulator.answerKbc(KBC_REFUSAL);

  expect(seen[0].body).toBe('{"olp_context":"a+b","approve_payment":false}');
});

test('a reconciliation is sent with credentials', async ({ answering }) => {
  const { client, seen } = await answering([200]);
  await client.simulator.reconcile(KEYS);

  expect(Buffer.from(seen[0].headers.authorization.slice(6), 'base64').toString()).toBe('shop:pä:ss$');
});

test("an error carries the provider's messages", async ({ answering }) => {
  const { client } = await answering([400, { messages: ['First fault', 'Second fault'] }]);

  await expect(client.refund(KEYS)).rejects.toMatchObject({
    status: 400,
    message: '[contract drift] Refund the payment: the provider answered 400: First fault; Second fault',
  });
});

test('a read is tried again', async ({ answering }) => {
  const { client, seen } = await answering([503, '<h1>Busy</h1>'], [429], [200, { amount: 5, currency: 'EUR' }]);

  expect(await client.readOrder('O')).toEqual({ amount: 5, currency: 'EUR', payments: [] });
  expect(seen).toHaveLength(3);
});

test('a POST that may have moved money is not tried again', async ({ answering }) => {
  const { client, seen } = await answering([503]);

  await expect(client.capture(KEYS)).rejects.toThrow(/sandbox unavailable.*503.*not repeated/);
  expect(seen).toHaveLength(1);
});

test('a key stays one segment of the path', async ({ answering }) => {
  const { client, seen } = await answering([200, { amount: 5, currency: 'EUR' }]);
  await client.readOrder('a/../b?c');

  expect(seen[0].url).toBe('/ps/api/public/v1/merchants/m/orders/a%2F..%2Fb%3Fc');
});

test('credentials go to the base URL, and do not follow a redirect', async ({ answering }) => {
  const other = await answering([200]);
  const { client, seen } = await answering([307, '', { location: other.baseUrl }]);

  await expect(client.readOrder('O')).rejects.toThrow(/redirect \(307\), which is not followed/);
  expect(Buffer.from(seen[0].headers.authorization.slice(6), 'base64').toString()).toBe('shop:pä:ss$');
  expect(other.seen).toEqual([]);
});

test('credentials do not go to a link', async ({ answering }) => {
  const other = await answering([302, '', { location: '/landing' }]);
  const { client } = await answering([200]);
  await client.simulator.returnFromBank({ url: `${other.baseUrl}/ps/api/public/x` });

  expect(other.seen.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

test('the client uses a proxy for the sandbox', async ({ refusingProxy, clientFor }) => {
  const client = clientFor({ ...ACCOUNT, baseUrl: 'https://sandbox.invalid' }, refusingProxy.settings);

  await expect(client.capture(KEYS)).rejects.toThrow(/403/);
  expect(refusingProxy.tunnels).toEqual(['sandbox.invalid:443']);
});

test('the client uses no proxy for loopback', async ({ answering, refusingProxy, clientFor }) => {
  const { baseUrl, seen } = await answering([201]);
  await clientFor({ ...ACCOUNT, baseUrl }, refusingProxy.settings).capture(KEYS);

  expect(seen).toHaveLength(1);
  expect(refusingProxy.tunnels).toEqual([]);
});

test('the browser uses the proxy, except for loopback and production', ({ refusingProxy: { settings } }) => {
  expect(launchOptionsFor('browser', settings).proxy).toEqual({
    server: settings.https,
    bypass: 'localhost,.localhost,127.0.0.1,127.0.0.0/8,[::1],secure.docdatapayments.com,secure.docdatapayments.com.',
  });
});

const sandbox = readSandboxFile(undefined);
const { visa, amex } = sandbox.cards;
const paying = (card, browser?) => (client) => client.startPayment('O', cardPaymentBody(card, sandbox, browser));
const ordering = (fields) => (client) => client.createOrder(orderBody(fields));

for (const [fault, send, message] of [
  ['a wrong check digit', paying({ ...visa, number: '4111111111111112' }), /card_number: .*Luhn/],
  ['a short Amex code', paying({ ...amex, securityCode: '123' }), /security_code: needs 3 digits, or 4 for Amex/],
  ['a wrong IP address', paying(visa, { shopper_ip: '300.1.1.1', accept: 'a', user_agent: 'b' }), /not an IP address/],
  ['a decimal amount', ordering({ amount: 19.99 }), /amount/],
  ['an unknown field', ordering({ colour: 'red' }), /colour/],
]) {
  test(`a request with ${fault} is not sent`, async ({ answering }) => {
    const { client, seen } = await answering([201]);

    await expect(send(client)).rejects.toThrow(message);
    expect(seen).toEqual([]);
  });
}

test('a body is sent without null or empty text', () => {
  const absent = fc.constantFrom(null, undefined, '');
  const property = fc.property(
    absent,
    absent,
    fc.stringMatching(/^[ -~é€]{1,255}$/),
    (profile, success, description) => {
      const given = orderBody({ description, profile, return_urls: { success, error: 'https://shop.example' } });

      expect(requests.checkRequest('Test', requests.order, given)).toStrictEqual({
        ...orderBody({ order_reference: given.order_reference, description }),
        return_urls: { error: 'https://shop.example' },
      });
    },
  );
  fc.assert(property, { seed: 3, numRuns: 50 });
});

test('generated references are unique and plain', () => {
  const references = Array.from({ length: 2000 }, () => newReference('order'));

  expect(new Set(references.filter((reference) => /^[\w-]{1,35}$/.test(reference))).size).toBe(2000);
});

test('an order reads the same in any key case and order, with nulls and extra fields', async ({ answering }) => {
  const order = { amount: 7, currency: 'EUR', description: 'Tea', language: 'nl' };
  const noise = fc.dictionary(fc.stringMatching(/^x_[a-z]{1,8}$/), fc.jsonValue({ maxDepth: 2 }));
  const shuffled = fc.shuffledSubarray([...Object.entries(order), ['payments', null]], { minLength: 5 });
  const recased = (key) => fc.mixedCase(fc.constant(key));
  const spelt = shuffled.chain((entries) =>
    fc.tuple(...entries.map(([key, value]) => fc.tuple(recased(key), fc.constant(value)))),
  );
  const samples = fc.sample(fc.tuple(spelt, noise), { seed: 4, numRuns: 40 });
  const { client } = await answering(
    ...samples.map(([entries, extra]) => [200, { ...extra, ...Object.fromEntries(entries) }]),
  );

  for (const _ of samples) expect(await client.readOrder('O')).toEqual({ ...order, payments: [] });
});

test("a page in answer to the bank's return has the code not-a-redirect", async ({ answering }) => {
  const { client, baseUrl } = await answering([200, 'Refused']);

  await expect(client.simulator.returnFromBank({ url: baseUrl })).rejects.toMatchObject({ code: 'not-a-redirect' });
});

const settingsFor = (project) => readSettings({}, project.folder);

test('the connection check creates its order again after one 5xx', async ({ answering, project }) => {
  const { baseUrl, seen } = await answering([503], [201, { order_key: 'O' }]);

  expect(await preflight({ ...ACCOUNT, baseUrl }, settingsFor(project))).toBeUndefined();
  expect(seen).toHaveLength(2);
});

test('the connection check reports a second 5xx as an outage, without secrets', async ({ answering, project }) => {
  const { baseUrl } = await answering([503, `Busy, ${ACCOUNT.password}`]);
  const scrub = (said) => said.replace(ACCOUNT.password, '***');

  await expect(preflight({ ...ACCOUNT, baseUrl }, { ...settingsFor(project), scrub })).rejects.toMatchObject({
    failureClass: 'sandbox unavailable',
    detail: expect.stringContaining(`unreachable: ${new URL(baseUrl).host} answered 503: Busy, ***.\n`),
  });
});
