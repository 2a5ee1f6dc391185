import { FlowError, InputError } from '../basics/errors';
import type { ProviderAccount, Settings } from '../settings/settings';
import { ProviderClient } from './client';
import { Connection, ProviderError } from './connection';
import { orderBody } from './sample-data';
import { hasControls, isFromStandin, type SeparateStandin } from './standin-controls';
import { type Answer, Transport, UnavailableError } from './transport';

/**
 * Checks the account by creating an order that is never paid: the one call whose every answer is documented.
 * Throws an InputError for wrong settings, and a FlowError when the provider is down.
 * Returns what it learned if the answer came from a stand-in.
 */
export async function preflight(
  account: ProviderAccount,
  { sandbox, proxy, scrub }: Settings,
): Promise<SeparateStandin | undefined> {
  const transport = new Transport(proxy);
  let isStandin = false;
  const around = async (_purpose: string, call: () => Promise<Answer>): Promise<Answer> => {
    const answer = await call();
    isStandin ||= isFromStandin(answer);
    return answer;
  };
  const connection = new Connection({ account, sandbox, transport, scrub, around });
  const provider = new ProviderClient(connection);
  const { host } = new URL(account.baseUrl);
  const createOrder = (): Promise<unknown> => provider.createOrder(orderBody({ description: 'Connection check' }));
  try {
    // A new unpaid order moves no money, so one 5xx need not count as an outage.
    await createOrder().catch((error: unknown) =>
      error instanceof FlowError && error.code === 'not-retried' ? createOrder() : Promise.reject(error),
    );
    return isStandin ? { hasControls: await hasControls(connection) } : undefined;
  } catch (error) {
    if (!(error instanceof FlowError)) throw error;
    if (error instanceof ProviderError && FIXES[error.status])
      throw new InputError(`${host} answered ${error.status} to a test order. ${FIXES[error.status]}`);
    if (error.failureClass === 'set-up') throw new InputError(error.detail);
    // Contract drift is left for the flows to find, so that it counts against them.
    if (!(error instanceof UnavailableError)) return isStandin ? { hasControls: false } : undefined;
    throw new FlowError(
      'sandbox unavailable',
      `The sandbox is unreachable: ${error.problem}\nCheck CHECKOUT_BASE_URL, the network and HTTPS_PROXY, or try again later.`,
    );
  } finally {
    await transport.close();
  }
}

/** Finds out before a run whether the target is a stand-in. If the target is down, the run will report that. */
export async function standinOf(settings: Settings): Promise<SeparateStandin | 'unreachable' | undefined> {
  if (!settings.account) return { hasControls: true };
  return preflight(settings.account, settings).catch((error: unknown) => {
    if (error instanceof FlowError) return 'unreachable';
    throw error;
  });
}

const FIXES: Record<number, string> = {
  401: 'The credentials are wrong: check CHECKOUT_USERNAME and CHECKOUT_PASSWORD.',
  403: 'The credentials do not fit the merchant key: check CHECKOUT_MERCHANT_KEY.',
  404: 'Check CHECKOUT_BASE_URL and CHECKOUT_MERCHANT_KEY.',
};
