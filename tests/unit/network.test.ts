import { once } from 'node:events';
import { createServer } from 'node:net';
import { preflight } from '../../helpers/provider/preflight';
import { Transport } from '../../helpers/provider/transport';
import { escapeProxyLogins, proxyLogin, proxySettings } from '../../helpers/settings/proxy';
import { readSettings } from '../../helpers/settings/settings';
import { test as base, expect } from '../support/fixtures';
import { certificateFor, startForwardProxy, startSite } from '../support/network';
import { refusalOf } from '../support/saved-as';

const ACCOUNT = { baseUrl: 'https://sandbox.test', merchantKey: 'm', username: 'shop', password: 'secret' };
const KEYS = { id: 'pid7000000001t', order: { key: 'A'.repeat(32) } };

const test = base.extend({
  /** Sends a capture, which may not be repeated once it was sent, through a proxy. Returns its error. */
  captureThrough: ({ clientFor }, use) =>
    use((address) =>
      clientFor(ACCOUNT, proxySettings({ HTTPS_PROXY: address }))
        .capture(KEYS)
        .catch((error) => error),
    ),
});

const setUp = (pattern) => ({ failureClass: 'set-up', detail: expect.stringMatching(pattern) });

for (const [typed, username, password] of [
  ['http://qa:100%sure@proxy:3128', 'qa', '100%sure'],
  ['http://qa:50%de%@proxy:3128', 'qa', '50%de%'],
  ['http://qa:p%40ss%25%C3%A9@proxy:3128/', 'qa', 'p@ss%é'],
  ['http://qa:12#a/b?c d@proxy:3128', 'qa', '12#a/b?c d'],
  ['qa@shop.example:p@s://s@proxy:3128', 'qa@shop.example', 'p@s://s'],
  ['HTTP://CORP\\qa:wachtwoord€@proxy:3128', 'CORP\\qa', 'wachtwoord€'],
  ['http://token@proxy:3128', 'token', ''],
  ['proxy:3128', '', ''],
]) {
  test(`the proxy ${typed} has the login that was meant`, () => {
    const { https } = proxySettings({ HTTPS_PROXY: typed });

    expect({ host: new URL(https).host, ...proxyLogin(https) }).toEqual({ host: 'proxy:3128', username, password });
  });
}

for (const typed of [
  'http://qa:hunter2',
  'http://qa:hunter2@',
  'socks5://qa:hunter2@proxy',
  'qa:hunter2@proxy:99999',
]) {
  test(`the proxy ${typed} is refused without its password`, () => {
    const message = refusalOf(() => proxySettings({ https_proxy: typed }));

    expect(message).toMatch(/^https_proxy is not an http or https proxy address/);
    expect(message).not.toContain('hunter2');
  });
}

test('a proxy password that was typed as it is gets hidden', ({ project }) => {
  const { scrub } = readSettings({ HTTPS_PROXY: 'http://qa:9#100%sure@proxy:3128' }, project.folder);

  expect(scrub('9#100%sure or 9%23100%25sure')).not.toContain('sure');
});

test('other programs get the proxy variables with the login escaped', () => {
  const env = { HTTPS_PROXY: 'qa:100%@proxy:3128', http_proxy: 'proxy:3128' };
  escapeProxyLogins(env);

  expect(env).toEqual({ HTTPS_PROXY: 'http://qa:100%25@proxy:3128', http_proxy: 'proxy:3128' });
});

for (const [typed, sent] of [
  ['qa:100%sure', 'qa:100%sure'],
  ['token', 'token:'],
]) {
  test(`the proxy gets the login ${typed}`, async ({ stopAfterTest, captureThrough }) => {
    const proxy = stopAfterTest(await startForwardProxy());
    await captureThrough(`${typed}@${proxy.host}`);

    expect(proxy.logins).toEqual([sent]);
  });
}

for (const [name, options, login, message] of [
  ['wants a login', { login: 'qa:right' }, '', /wants a login \(407\). Give it in HTTPS_PROXY/],
  ['refuses the login', { login: 'qa:right' }, 'qa:wrong@', /refuses the login \(407\). Check/],
  ['refuses the tunnel', { status: 403 }, '', /refuses to connect to sandbox.test \(403\).*NO_PROXY/],
]) {
  test(`a proxy that ${name} is set-up, and is asked once`, async ({ stopAfterTest, captureThrough }) => {
    const proxy = stopAfterTest(await startForwardProxy(options));

    expect(await captureThrough(login + proxy.host)).toMatchObject(setUp(message));
    expect(proxy.hosts).toHaveLength(1);
  });
}

test('a proxy that is not running is set-up', async ({ captureThrough }) => {
  const proxy = await startForwardProxy();
  await proxy.stop();

  expect(await captureThrough(proxy.host)).toMatchObject(setUp(/The proxy .* cannot be reached \(ECONNREFUSED\)/));
});

test('a plain proxy that is addressed with https is set-up', async ({ stopAfterTest, captureThrough }) => {
  const { host } = stopAfterTest(await startForwardProxy());

  expect(await captureThrough(`https://${host}`)).toMatchObject(setUp(/answers without TLS.*Check HTTPS_PROXY/));
});

test('a proxy that cannot reach the sandbox reports an outage, in which nothing was sent', async ({
  stopAfterTest,
  captureThrough,
}) => {
  const { host } = stopAfterTest(await startForwardProxy({ status: 503 }));

  expect(await captureThrough(host)).toMatchObject({
    failureClass: 'sandbox unavailable',
    detail: expect.stringMatching(/could not connect to sandbox.test \(503\). Tried 4 times.$/),
  });
});

for (const [name, options, message] of [
  ['is not trusted', {}, /certificate of sandbox.test is not trusted.*NODE_EXTRA_CA_CERTS/],
  ['has expired', { isExpired: true }, /certificate of sandbox.test has expired.*clock/],
]) {
  test(`a certificate that ${name} is set-up`, async ({ stopAfterTest, captureThrough }) => {
    const site = stopAfterTest(await startSite(certificateFor('sandbox.test', options)));
    const proxy = stopAfterTest(await startForwardProxy({ tunnelTo: site.port }));

    expect(await captureThrough(proxy.host)).toMatchObject(setUp(message));
  });
}

test('a 407 in answer to the connection check refuses the run', async ({ stopAfterTest, project }) => {
  const { port } = stopAfterTest(await startSite(undefined, (_request, response) => response.writeHead(407).end()));
  const account = { ...ACCOUNT, baseUrl: `http://127.0.0.1:${port}` };

  await expect(preflight(account, readSettings({}, project.folder))).rejects.toThrow(/^Create.*wants a login \(407\)/);
});

test('a reset during the handshake is tried again, as nothing was sent', async ({ stopAfterTest, clientFor }) => {
  const server = createServer((socket) => socket.once('data', () => socket.resetAndDestroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stopAfterTest({ stop: () => server.close() });
  const client = clientFor({ ...ACCOUNT, baseUrl: `https://127.0.0.1:${server.address().port}` });

  await expect(client.capture(KEYS)).rejects.toThrow(/^\[sandbox unavailable\].*Tried 4 times.$/);
});

test('a transport that ignores certificates reaches a self-signed site through a proxy', async ({ stopAfterTest }) => {
  const site = stopAfterTest(await startSite(certificateFor('staging.test')));
  const { host } = stopAfterTest(await startForwardProxy({ tunnelTo: site.port, login: 'qa:100%' }));
  const transport = new Transport(proxySettings({ HTTPS_PROXY: `qa:100%@${host}` }), { ignoreHTTPSErrors: true });
  stopAfterTest({ stop: () => transport.close() });

  expect(await transport.send({ purpose: 'Get', method: 'GET', url: 'https://staging.test/' })).toMatchObject({
    text: 'Served',
  });
});
