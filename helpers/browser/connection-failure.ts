import type { Request } from '@playwright/test';
import { FlowError } from '../basics/errors';

// Browsers report these failures only as text. Each pattern has Chromium's, Firefox's and WebKit's words.

const PROXY = 'HTTPS_PROXY, or the proxy in the config';
const LOGIN_REFUSED = `the proxy wants a login, or refuses the one that it got (407). Check the user name and password in ${PROXY}.`;
const TRUST = 'set use: { ignoreHTTPSErrors: true } in the config';

const CAUSES: [RegExp, string][] = [
  [/ERR_PROXY_AUTH_|NS_ERROR_PROXY_AUTHENTICATION_FAILED|Proxy Authentication Required/i, LOGIN_REFUSED],
  [/ERR_PROXY_CERTIFICATE_INVALID/, "the proxy's own certificate is not trusted. Add its authority to the system's."],
  [
    /ERR_(PROXY|SOCKS)_CONNECTION_FAILED|ERR_NO_SUPPORTED_PROXIES|NS_ERROR_(PROXY_CONNECTION_REFUSED|UNKNOWN_PROXY_HOST)|connect to proxy/i,
    `the proxy cannot be reached. Check ${PROXY}.`,
  ],
  [
    /ERR_TUNNEL_CONNECTION_FAILED|NS_ERROR_PROXY_FORBIDDEN/,
    `the proxy did not open a connection to it. Check the login in ${PROXY}, and that the proxy allows this host.`,
  ],
  [
    /ERR_CERT_DATE_INVALID|SEC_ERROR_EXPIRED_CERTIFICATE/,
    `its certificate has expired, or is not valid yet. Check this machine's clock. Renew the certificate, or ${TRUST}.`,
  ],
  [
    /ERR_CERT_COMMON_NAME_INVALID|SSL_ERROR_BAD_CERT_DOMAIN/,
    `its certificate is for another name. Correct the address or the certificate, or ${TRUST}.`,
  ],
  [
    /ERR_CERT_|SEC_ERROR_|MOZILLA_PKIX_ERROR_|SSL_ERROR_UNKNOWN|Unacceptable TLS certificate|certificate for this server is invalid|SSL peer certificate/,
    `its certificate is not trusted. If it is self-signed, or a proxy inspects the traffic, add the authority to the system's, or ${TRUST}.`,
  ],
  [
    /ERR_(SSL_CLIENT_AUTH_CERT_NEEDED|BAD_SSL_CLIENT_AUTH_CERT)/,
    'it wants a client certificate. Give one in use: { clientCertificates } in the config.',
  ],
];

/** Returns a set-up failure if a proxy or a certificate stopped the request. `status` is its response's, if any. */
export function connectionFailure(request: Request, status?: number): FlowError | undefined {
  const reason = request.failure()?.errorText ?? '';
  const cause = status === 407 ? LOGIN_REFUSED : CAUSES.find(([pattern]) => pattern.test(reason))?.[1];
  if (!cause) return undefined;
  const { host } = new URL(request.url());
  return new FlowError('set-up', `The browser cannot open ${host}: ${cause}${reason && ` (${reason})`}`);
}
