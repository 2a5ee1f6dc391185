import { subscribe } from 'node:diagnostics_channel';
import { type FlowError, messageOf } from '../basics/errors';
import { ProxyError } from './proxy-agent';

/** Why a request never left this machine, or never got past the proxy. */
export interface ConnectFailure {
  /** A few words for the log. */
  cause: string;
  /** The cause as a sentence, with the fix if `isSetUp`. */
  problem: string;
  /** Whether the fault is in this machine's settings or network, and not in the server. */
  isSetUp: boolean;
  /** Whether another try would fail in the same way. */
  isLasting: boolean;
  code?: FlowError['code'];
}

export const PROXY_LOGIN_FIX = 'Give it in HTTPS_PROXY, as http://user:password@host:port.';
const WRONG_LOGIN_FIX = 'Check the user name and password in HTTPS_PROXY, and write a % in them as %25.';
const AUTHORITY_FIX = "set NODE_EXTRA_CA_CERTS in the environment to a file with the authority's certificate";

/** The errors that undici met while connecting. Their codes do not tell: a reset may also come after a request. */
const connectErrors = new WeakSet<object>();
subscribe('undici:client:connectError', (message) => connectErrors.add((message as { error: object }).error));

const codeOf = (error: unknown): string => String((error as NodeJS.ErrnoException | undefined)?.code ?? '');

/** Explains an error of undici's if it came before the request to `host` was sent. */
export function connectFailure(error: unknown, host: string): ConnectFailure | undefined {
  if (error instanceof ProxyError) return proxyFailure(error, host);
  if (!(error instanceof Error) || !connectErrors.has(error)) return undefined;
  const cause = codeOf(error) || messageOf(error);
  const problem = tlsProblem(error, host, 'the address');
  const code = certificateProblem(error) ? 'untrusted-certificate' : undefined;
  if (problem) return { cause, problem, isSetUp: true, isLasting: true, code };
  return { cause, problem: `${host} gave no answer (${cause}).`, isSetUp: false, isLasting: false };
}

/** Says what is wrong with a server's certificate, if that is what an error is about. The codes are OpenSSL's. */
export function certificateProblem(error: unknown): string | undefined {
  const code = codeOf(error);
  if (code === 'CERT_HAS_EXPIRED') return 'has expired';
  if (code === 'CERT_NOT_YET_VALID') return 'is not valid yet';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return 'is for another name';
  const isUntrusted = /^(CERT_|UNABLE_TO_|INVALID_(CA|PURPOSE)$|PATH_LENGTH_|ERROR_IN_CERT)|SELF_SIGNED/.test(code);
  return isUntrusted ? 'is not trusted' : undefined;
}

/** Explains a failed TLS handshake. `setting` says where the server is named. */
function tlsProblem(error: unknown, server: string, setting: string): string | undefined {
  const code = codeOf(error);
  if (/^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/.test(code))
    return `The address of ${server} starts with https, but it answers without TLS (${code}). Check ${setting}.`;
  const problem = certificateProblem(error);
  if (!problem) return undefined;
  let fix = `If a proxy inspects the traffic, or the certificate is self-signed, ${AUTHORITY_FIX}.`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') fix = `Check ${setting}, and whether the network redirects that host.`;
  if (/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/.test(code)) fix = "Check this machine's clock, or have it renewed.";
  return `The certificate of ${server} ${problem} (${code}). ${fix}`;
}

function proxyFailure({ proxy, status, cause: error }: ProxyError, host: string): ConnectFailure {
  const cause = `proxy: ${status ?? (codeOf(error) || messageOf(error))}`;
  const subject = `The proxy ${proxy.host}`;
  const code = 'proxy-refused';
  const lasting = (problem: string): ConnectFailure => ({ cause, problem, isSetUp: true, isLasting: true, code });
  if (status === 407 && proxy.hasLogin) return lasting(`${subject} refuses the login (407). ${WRONG_LOGIN_FIX}`);
  if (status === 407) return lasting(`${subject} wants a login (407). ${PROXY_LOGIN_FIX}`);
  if (status && status < 500)
    return lasting(`${subject} refuses to connect to ${host} (${status}). Have it allowed, or list it in NO_PROXY.`);
  // This is how a working proxy reports a server that is down or silent.
  if (status || codeOf(error) === 'UND_ERR_HEADERS_TIMEOUT') {
    const problem = `${subject} could not connect to ${host} (${status ?? 'no answer'}).`;
    return { cause, problem, isSetUp: false, isLasting: false };
  }
  const handshake = tlsProblem(error, `the proxy ${proxy.host}`, 'HTTPS_PROXY');
  if (handshake) return lasting(handshake);
  const problem = `${subject} cannot be reached (${codeOf(error) || messageOf(error)}). Check HTTPS_PROXY, or unset it.`;
  return { cause, problem, isSetUp: true, isLasting: false, code };
}
