import type { PaymentDetails } from './responses';

/** The captures, the refunds or the chargebacks of one payment. */
export type Transfers = PaymentDetails['captures'];

const hasFailed = ({ state }: Transfers[number]): boolean => /^CANCELL?ED$|(^|_)(ERROR|FAILED|REJECTED)$/.test(state);

export const failed = (transfers: Transfers): Transfers => transfers.filter(hasFailed);
/** Those that failed although the merchant did not cancel them. */
export const rejected = (transfers: Transfers): Transfers =>
  failed(transfers).filter(({ state }) => !state.startsWith('CANCEL'));

/** Those that are completed or still open. */
export const live = (transfers: Transfers): Transfers => transfers.filter((transfer) => !hasFailed(transfer));
export const completed = (transfers: Transfers): Transfers => transfers.filter(({ state }) => state === 'CAPTURED');
/** Those that were accepted, and have moved no money yet. A state never seen before counts as open. */
export const open = (transfers: Transfers): Transfers => live(transfers).filter(({ state }) => state !== 'CAPTURED');
export const total = (transfers: Transfers): number => transfers.reduce((sum, { amount }) => sum + amount, 0);
