import { FlowError } from '../errors';
import type { ProviderClient } from './client';
import { ProviderError } from './connection';
import type { StartedPayment } from './links';
import { isListed, METHODS, methodIn } from './methods';
import type * as requests from './requests';

/** Starts a shopper's payment. A method that the order does not list is the story's fault or the account's, not drift. */
export async function startOffered(
  provider: ProviderClient,
  orderKey: string,
  body: requests.Body<typeof requests.payment>,
): Promise<StartedPayment> {
  try {
    return await provider.startPayment(orderKey, body);
  } catch (error) {
    if (!(error instanceof ProviderError) || error.status !== 400 || body.method === 'TOKEN') throw error;
    const listed = await provider.listMethods(orderKey);
    if (isListed({ ...methodIn(METHODS, body.method), name: body.method }, listed)) throw error;
    const { country = 'its country' } = await provider.readOrder(orderKey);
    throw new FlowError(
      'set-up',
      `${body.method} is not offered for this order in ${country}. Give the shopper a country that has it, or have it ` +
        `enabled for the account or the order's profile.\nOffered:  ${listed.join(', ') || 'nothing'}`,
    );
  }
}
