import { unescape as decode } from 'node:querystring';
import { InputError } from '../basics/errors';

export interface ProxySettings {
  http?: string;
  https?: string;
  /** Comma-separated hosts that are reached directly. */
  bypass: string;
}

/** Reads the usual proxy variables. Lower case wins, as it does in curl. */
export function proxySettings(env: NodeJS.ProcessEnv): ProxySettings {
  const address = (name: string): string | undefined => {
    const value = (env[name.toLowerCase()] || env[name])?.trim();
    if (!value) return undefined;
    const url = value.includes('://') ? value : `http://${value}`;
    if (!URL.canParse(url) || !/^https?:/i.test(url)) {
      throw new InputError(`${name} is not an http or https proxy address. Write it as http://host:port, or unset it.`);
    }
    return url;
  };
  const http = address('HTTP_PROXY');
  return { http, https: address('HTTPS_PROXY') ?? http, bypass: env.no_proxy || env.NO_PROXY || '' };
}

export function proxyLogin(address: string): { username: string; password: string } {
  const { username, password } = new URL(address);
  return { username: decode(username), password: decode(password) };
}
