import type { PaymentDetails } from './responses';

/** The captures or the refunds of one payment. */
export type Transfers = PaymentDetails['captures'];

export const live = (transfers: Transfers): Transfers =>
  transfers.filter(({ state }) => state !== 'CANCELED' && state !== 'ERROR');
export const total = (transfers: Transfers): number => transfers.reduce((sum, { amount }) => sum + amount, 0);
