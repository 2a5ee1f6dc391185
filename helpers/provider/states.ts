import type { PaymentDetails } from './responses';

const OPEN = new Set([
  'NEW',
  'STARTED',
  'RISK_CHECK_OK',
  'AUTHENTICATED',
  'REDIRECTED_FOR_AUTHENTICATION',
  'REDIRECTED_FOR_AUTHORIZATION',
  'AUTHORIZATION_REQUESTED',
  'CANCEL_REQUESTED',
]);

/** A state never seen before is neither open nor failed, so that nothing treats it as either. */
export const isOpen = (state: string): boolean => OPEN.has(state);
export const needsShopper = (state: string): boolean => state.startsWith('REDIRECTED_FOR_');
export const isFailed = (state: string): boolean => state === 'CANCELED' || /_(FAILED|ERROR)$/.test(state);

/** Sorts payments by id. Ids count up, and the provider lists payments in any order. */
export const oldestFirst = <Listed extends { id: string }>(payments: Listed[]): Listed[] =>
  payments.toSorted((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }));

export type OrderState = 'authorized' | 'canceled' | 'pending';

/** Derives an order's state, which the provider does not give. It is canceled only if all of its payments failed. */
export function orderStateOf(payments: PaymentDetails[]): OrderState {
  const states = payments.map(({ authorization }) => authorization.state);
  if (states.includes('AUTHORIZED')) return 'authorized';
  return states.length > 0 && states.every(isFailed) ? 'canceled' : 'pending';
}
