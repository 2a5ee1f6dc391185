import type { Request } from '@playwright/test';
import { FlowError } from '../basics/errors';
import { accessFailureOf } from './access';
import { frameOf } from './navigation-log';
import { askTab } from './tab-deadline';

/** Throws if a request to the provider failed, or got an error status. */
export async function checkResponse(request: Request, what: string): Promise<void> {
  const frame = request.isNavigationRequest() && frameOf(request);
  const response = await (frame ? askTab(frame, request.response()) : request.response());
  const status = response?.status();
  if (status !== undefined && status < 400) return;
  // The provider has redirected, and this is the shop's answer. See NavigationLog.
  if (frame && response?.fromServiceWorker()) return;
  const { host, pathname } = new URL(request.url());
  const problem = status ? `answered ${status}` : `did not load (${request.failure()?.errorText})`;
  throw (
    accessFailureOf(request, status === 407 ? response : undefined) ??
    new FlowError(
      status && status < 500 ? 'contract drift' : 'sandbox unavailable',
      `${what} at ${host}${pathname} ${problem}.`,
    )
  );
}
