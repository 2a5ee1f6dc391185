import type { AnyCheckout, Outcome } from '../helpers/browser/shop';
import type { ProviderClient } from '../helpers/provider/client';
import type { NextStep } from '../helpers/provider/links';
import { isFailed } from '../helpers/provider/states';

/** One purchase at the reference shop. */
export interface Basket {
  checkout: AnyCheckout;
  orderKey: string;
  provider: ProviderClient;
  /** Told of each failure behind the shop's pages, so that the flow can name it. */
  onFailure(error: unknown): void;
  /** Whether the shopper has tokens, which saves asking the provider for every checkout. */
  hasTokens: boolean;
  /** The first visitor's session. Only it may see and use saved banks. */
  session?: string;
  /** By the id of the form that sent them, so that one form starts one payment however often it is sent. */
  attempts: Map<string, Promise<NextStep>>;
  latestPaymentId?: string;
  /** Set if the page is to encrypt cards. */
  encryptionScriptUrl?: string;
  /** The order's `url`. */
  menuUrl?: string;
  /** Set while the latest attempt is the menu's, whose payments the shop does not see start. */
  isInMenu?: boolean;
}

/** Asks the provider each time: neither a return URL nor a notification says how a payment ended. */
export async function outcomeOf({
  provider,
  orderKey,
  latestPaymentId,
  isInMenu,
}: Basket): Promise<Outcome | undefined> {
  if (!latestPaymentId && !isInMenu) return undefined;
  const { payments } = await provider.readOrder(orderKey);
  if (payments.some(({ authorization }) => authorization.state === 'AUTHORIZED')) return 'paid';
  if (isInMenu) return payments.every(({ authorization }) => isFailed(authorization.state)) ? 'canceled' : 'pending';
  const latest = payments.find(({ id }) => id === latestPaymentId);
  return latest && isFailed(latest.authorization.state) ? 'canceled' : 'pending';
}
