import type { Request } from '@playwright/test';
import { FlowError } from '../basics/errors';

/** Throws if a request to the provider failed, or got an error status. */
export async function checkResponse(request: Request, what: string): Promise<void> {
  const response = await request.response();
  const status = response?.status();
  if (status !== undefined && status < 400) return;
  const { host, pathname } = new URL(request.url());
  const problem = status ? `answered ${status}` : `did not load (${request.failure()?.errorText})`;
  throw new FlowError(
    status && status < 500 ? 'contract drift' : 'sandbox unavailable',
    `${what} at ${host}${pathname} ${problem}.`,
  );
}
