import { type Agent, type Dispatcher, EnvHttpProxyAgent, Pool } from 'undici';
import { type ProxySettings, proxyLogin } from '../settings/proxy';

/** As long as undici waits for a direct connection. */
const TUNNEL_TIMEOUT_MS = 10_000;

/** A proxy opened no tunnel, so the request was never sent. It has either the proxy's `status` or a `cause`. */
export class ProxyError extends Error {
  constructor(
    readonly proxy: { host: string; hasLogin: boolean },
    readonly status?: number,
    cause?: unknown,
  ) {
    super(`The proxy ${proxy.host} ${status ? `answered ${status}` : 'gave no answer'}.`, { cause });
  }
}

/** Creates a dispatcher that uses the proxies, and fails with a ProxyError where undici would give only text. */
export function proxyAgent({ http, https, bypass }: ProxySettings, options: Agent.Options): Dispatcher {
  const proxies = { httpProxy: http, httpsProxy: https, noProxy: bypass };
  return new EnvHttpProxyAgent({ ...options, ...proxies, clientFactory: tunnelClient });
}

function tunnelClient(url: URL, options: object): Dispatcher {
  const { username, password } = proxyLogin(url.href);
  const proxy = { host: url.host, hasLogin: Boolean(username || password) };
  // undici would leave out a login that is only a token, without a password.
  const basic = `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
  const login = proxy.hasLogin ? { 'proxy-authorization': basic } : {};
  const pool = new Pool(url.origin, { ...options, headersTimeout: TUNNEL_TIMEOUT_MS });
  const open = pool.connect.bind(pool);

  const connect = async (request: Dispatcher.ConnectOptions): Promise<Dispatcher.ConnectData> => {
    // undici names the proxy's address as the TLS server even if it is an IP address, which newer Node refuses.
    const sent = { ...request, servername: undefined, headers: { ...request.headers, ...login } };
    const tunnel = await open(sent).catch((cause: unknown) => {
      throw new ProxyError(proxy, undefined, cause);
    });
    if (tunnel.statusCode === 200) return tunnel;
    // A reset of the refused connection adds nothing to its status.
    tunnel.socket.on('error', () => {}).destroy();
    throw new ProxyError(proxy, tunnel.statusCode);
  };
  return Object.assign(pool, { connect });
}
