import { InputError } from '../basics/errors';

export interface ProxySettings {
  /** A URL whose login is correctly escaped. So is `https`. */
  http?: string;
  https?: string;
  /** Comma-separated hosts that are reached directly. */
  bypass: string;
}

const VARIABLES = ['HTTP_PROXY', 'HTTPS_PROXY', 'http_proxy', 'https_proxy'];
/** A host has no `@`, so all before the last one is the login. */
const ADDRESS = /^(?:([a-z][a-z\d]*):\/\/)?(?:([^:]*)(?::(.*))?@)?([^@]*)$/is;

/** Reads the usual proxy variables. Lower case wins, as it does in curl. */
export function proxySettings(env: NodeJS.ProcessEnv): ProxySettings {
  const address = (upperCase: string): string | undefined => {
    const name = env[upperCase.toLowerCase()] ? upperCase.toLowerCase() : upperCase;
    const value = env[name]?.trim();
    if (!value) return undefined;
    const url = proxyUrl(value);
    if (url && /^https?:/.test(url)) return url;
    throw new InputError(
      `${name} is not an http or https proxy address. Write it as http://host:port or http://user:password@host:port, or unset it.`,
    );
  };
  const http = address('HTTP_PROXY');
  return { http, https: address('HTTPS_PROXY') ?? http, bypass: env.no_proxy || env.NO_PROXY || '' };
}

/** Turns a proxy's address into a valid URL. Its password may be escaped, or typed as it is, with `@`, `#` or `%`. */
export function proxyUrl(typed: string): string | undefined {
  const [, scheme = 'http', username = '', password = '', host = ''] = ADDRESS.exec(typed.trim()) ?? [];
  if (!URL.canParse(`${scheme}://${host}`)) return undefined;
  const url = new URL(`${scheme}://${host}`);
  const escaped = (part: string): string => encodeURIComponent(unescaped(part).toWellFormed());
  const login = username || password ? `${escaped(username)}:${escaped(password)}@` : '';
  return url.host ? `${url.protocol}//${login}${url.host}` : undefined;
}

export function proxyLogin(address: string): { username: string; password: string } {
  const { username, password } = new URL(address);
  return { username: unescaped(username), password: unescaped(password) };
}

/** Escapes the logins in the proxy variables. Playwright reads those too, and throws a URIError on a bare `%`. */
export function escapeProxyLogins(env: NodeJS.ProcessEnv): void {
  for (const name of VARIABLES) {
    const value = env[name];
    if (value?.includes('@')) env[name] = proxyUrl(value) ?? value;
  }
}

/** Decodes each valid escape, and leaves any other `%` as it is, as curl does. */
function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      // These bytes are no UTF-8, so nothing was escaped here.
      return escapes;
    }
  });
}
