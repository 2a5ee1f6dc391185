import type { Request, Response } from '@playwright/test';
import { FlowError } from '../basics/errors';
import { LOGIN_REFUSED, PROXY_LOGIN_REFUSED, setUpCauseOf } from './browser-errors';
import { frameOf } from './navigation-log';

// A staging shop stands behind a login, a certificate or a proxy. Not getting past those says nothing about the shop.

const HTTP_LOGIN = /^\s*(basic|digest|ntlm|negotiate)\b/i;

export const isRefusal = (response: Response | null | undefined): boolean =>
  [401, 403].includes(response?.status() ?? 0);

/** Leaves out frames, which may be a third party's. A new tab's first request has no frame yet. */
export const isTabNavigation = (request: Request): boolean =>
  request.isNavigationRequest() && !frameOf(request)?.parentFrame();

/** Returns the failure for a navigation that a certificate, a proxy or a login has stopped, if it was. */
export function accessFailureOf(request: Request, response?: Response | null): FlowError | undefined {
  const { host } = new URL(request.url());
  const login = response && loginAskedBy(response);
  const cause = login ? `The browser cannot open ${host}: ${login}` : setUpCauseOf(request.failure()?.errorText, host);
  return cause ? new FlowError('set-up', cause) : undefined;
}

function loginAskedBy(response: Response): string | undefined {
  if (response.status() === 407) return PROXY_LOGIN_REFUSED;
  return response.status() === 401 && HTTP_LOGIN.test(response.headers()['www-authenticate'] ?? '')
    ? LOGIN_REFUSED
    : undefined;
}

/** Words a 401 or 403 that asks for no HTTP login. */
export const refusalText = (response: Response): string =>
  `${new URL(response.url()).host} answered ${response.status()} before any checkout was shown. Give the browser access with use.httpCredentials, use.extraHTTPHeaders or use.storageState in the config.`;
