import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';

/** Encodes one DER element. */
function der(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const length = body.length < 128 ? [body.length] : [0x82, body.length >> 8, body.length & 0xff];
  // DER wants the shortest form of a length.
  const shortest = length[1] === 0 ? [0x81, length[2]] : length;
  return Buffer.concat([Buffer.from([tag, ...shortest]), body]);
}
const sequence = (...parts) => der(0x30, ...parts);
const oid = (hex) => der(0x06, Buffer.from(hex, 'hex'));

/** Makes a self-signed certificate for a host. Node has no function for that, and not every machine has openssl. */
export function certificateFor(host, { isExpired = false } = {}) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const ecdsaWithSha256 = sequence(oid('2a8648ce3d040302'));
  const name = sequence(der(0x31, sequence(oid('550403'), der(0x0c, host))));
  const validity = sequence(der(0x17, '200101000000Z'), der(0x17, isExpired ? '210101000000Z' : '490101000000Z'));
  const altName = sequence(oid('551d11'), der(0x04, sequence(der(0x82, host))));
  const key = publicKey.export({ type: 'spki', format: 'der' });
  const [version, serial] = [der(0xa0, der(0x02, [2])), der(0x02, [1])];
  const signed = sequence(version, serial, ecdsaWithSha256, name, validity, name, key, der(0xa3, sequence(altName)));
  const body = sequence(signed, ecdsaWithSha256, der(0x03, [0], sign('sha256', signed, privateKey)));
  const lines = body.toString('base64').match(/.{1,64}/g);
  return {
    cert: `-----BEGIN CERTIFICATE-----\n${lines.join('\n')}\n-----END CERTIFICATE-----\n`,
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
  };
}

async function started(server) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    for (const socket of sockets) socket.destroy();
    return once(server.close(), 'close');
  };
  return { port: server.address().port, stop };
}

/** Starts a site that records each request's host and path. With a certificate, it speaks https. */
export async function startSite(certificate?, answer = (_request, response) => response.end('Served')) {
  const seen = [];
  const handle = (request, response) => seen.push(request.headers.host + request.url) && answer(request, response);
  return { ...(await started(certificate ? createSecureServer(certificate, handle) : createServer(handle))), seen };
}

/**
 * Starts a forward proxy that records each host that it is asked for. It looks up no name: every tunnel leads to the
 * local port `tunnelTo`, and it answers plain requests itself. With `status` it refuses all, and with `login` all others.
 */
export async function startForwardProxy({ tunnelTo = 0, status = 0, login = '' } = {}) {
  const [hosts, logins] = [[], []];
  const refusalOf = ({ headers }) => {
    const given = Buffer.from(headers['proxy-authorization']?.slice('Basic '.length) ?? '', 'base64').toString();
    hosts.push(headers.host);
    logins.push(given);
    return login && given !== login ? 407 : status;
  };
  const server = createServer((request, response) => {
    response.writeHead(refusalOf(request) || 200, { 'proxy-authenticate': 'Basic realm="proxy"' }).end('Proxied');
  }).on('connect', (request, socket) => {
    const refusal = refusalOf(request) || (tunnelTo ? 0 : 403);
    if (refusal)
      return socket.end(
        `HTTP/1.1 ${refusal} No\r\nProxy-Authenticate: Basic realm="proxy"\r\nConnection: close\r\n\r\n`,
      );
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const site = connect(tunnelTo, '127.0.0.1').on('error', () => socket.destroy());
    socket.on('close', () => site.destroy());
    socket.pipe(site).pipe(socket);
  });
  const { port, stop } = await started(server);
  return { host: `127.0.0.1:${port}`, server: `http://127.0.0.1:${port}`, hosts, logins, stop };
}
