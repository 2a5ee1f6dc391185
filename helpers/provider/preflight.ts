import { FlowError, InputError } from '../errors';
import type { ProviderAccount, Settings } from '../settings/settings';
import { ProviderClient } from './client';
import { Connection, ProviderError } from './connection';
import { orderBody } from './sample-data';
import { Transport } from './transport';

/**
 * Checks the account by creating an order that is never paid: the one call whose every answer is documented.
 * Throws an InputError for wrong settings, and a FlowError when the provider is down.
 */
export async function preflight(account: ProviderAccount, { sandbox, proxy, scrub }: Settings): Promise<void> {
  const transport = new Transport(proxy);
  const provider = new ProviderClient(new Connection({ account, sandbox, transport, scrub }));
  const { host } = new URL(account.baseUrl);
  const createOrder = (): Promise<unknown> => provider.createOrder(orderBody({ description: 'Connection check' }));
  try {
    // A new unpaid order moves no money, so one 5xx need not count as an outage.
    await createOrder().catch((error) =>
      /not sent again/.test(String(error)) ? createOrder() : Promise.reject(error),
    );
  } catch (error) {
    if (!(error instanceof FlowError)) throw error;
    const fix = error instanceof ProviderError ? FIXES[error.status] : undefined;
    if (error instanceof ProviderError && fix)
      throw new InputError(`${host} answered ${error.status} to a test order. ${fix}`);
    if (error.failureClass === 'set-up') throw new InputError(error.detail);
    // Contract drift is left for the flows to find, so that it counts against them.
    if (error.failureClass !== 'sandbox unavailable') return;
    const cause = error.detail.replace(/^Create an order: | It may have acted.*$/g, '');
    throw new FlowError(
      'sandbox unavailable',
      `The sandbox is unreachable: ${cause}\nCheck CHECKOUT_BASE_URL, the network and HTTPS_PROXY, or try again later.`,
    );
  } finally {
    await transport.close();
  }
}

const FIXES: Record<number, string> = {
  401: 'The credentials are wrong: check CHECKOUT_USERNAME and CHECKOUT_PASSWORD.',
  403: 'The credentials do not fit the merchant key: check CHECKOUT_MERCHANT_KEY.',
  404: 'Check CHECKOUT_BASE_URL and CHECKOUT_MERCHANT_KEY.',
};
