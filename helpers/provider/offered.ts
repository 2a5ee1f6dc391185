import { FlowError } from '../basics/errors';
import { isListed, methodIn } from '../settings/methods';
import type { Sandbox } from '../settings/sandbox-file';
import { methodsOf } from './account-methods';
import type { ProviderClient } from './client';
import { ProviderError } from './connection';
import type { StartedPayment } from './links';
import { OPERATIONS } from './operations';
import type * as requests from './requests';
import { drift } from './responses';
import { samplePersonFor } from './sample-data';

/** Starts a shopper's payment. An unlisted method is contract drift only if the doctor has recorded it as offered. */
export async function startOffered(
  provider: ProviderClient,
  orderKey: string,
  body: requests.Body<typeof requests.payment>,
  sandbox: Sandbox,
): Promise<StartedPayment> {
  try {
    return await provider.startPayment(orderKey, body);
  } catch (error) {
    if (!(error instanceof ProviderError) || error.status !== 400 || body.method === 'TOKEN') throw error;
    const listed = await provider.listMethods(orderKey);
    const method = methodIn(methodsOf(sandbox), body.method);
    if (isListed({ ...method, name: body.method }, listed)) throw error;
    const { country = 'its country' } = await provider.readOrder(orderKey);
    const isUsualOrder = country === samplePersonFor(method).address.country && !method?.needsItems;
    const vanished = `${body.method} is no longer offered in ${country}, though it is in account.offers.`;
    if (isUsualOrder && sandbox.account.offers.includes(body.method)) throw drift(OPERATIONS.startPayment, vanished);
    throw new FlowError(
      'set-up',
      `${body.method} is not offered for this order in ${country}. Give the shopper a country that has it, or have it ` +
        `enabled for the account or the order's profile.\nOffered:  ${listed.join(', ') || 'nothing'}`,
    );
  }
}
