import type { Order } from './model';

/** All that the stand-in knows of one payment method. */
export interface Method {
  name: string;
  /** `later` is authorized at once, and its money follows. */
  family: 'card' | 'redirect' | 'later' | 'terminal';
  /** The page that a redirect leads to. */
  page?: 'ideal' | 'kbc';
  /** The capture that comes with the authorization. Default: the account's default capture. */
  capture?: 'STARTED' | 'CAPTURED';
  /** Default: ACQUIRER_APPROVED. */
  confidence?: 'SHOPPER_PENDING';
  /** Whether it can be saved as a token. */
  isSaveable?: boolean;
}

const METHODS: Method[] = [
  { name: 'MASTERCARD', family: 'card' },
  { name: 'VISA', family: 'card' },
  { name: 'BANCONTACT', family: 'card', capture: 'CAPTURED', isSaveable: true },
  { name: 'V_PAY', family: 'card' },
  { name: 'MAESTRO', family: 'card' },
  { name: 'AMEX', family: 'card' },
  { name: 'IDEAL', family: 'redirect', page: 'ideal', capture: 'CAPTURED', isSaveable: true },
  { name: 'KBC', family: 'redirect', page: 'kbc', capture: 'CAPTURED' },
  { name: 'CBC', family: 'redirect', page: 'kbc', capture: 'CAPTURED' },
  { name: 'BANK_TRANSFER', family: 'later', capture: 'STARTED', confidence: 'SHOPPER_PENDING' },
  { name: 'POINT_OF_SALE', family: 'terminal', capture: 'CAPTURED' },
];

export const methodNamed = (name: string): Method | undefined => METHODS.find((method) => method.name === name);

/** What can pay this order. */
export const methodsFor = (order: Order): Method[] =>
  METHODS.filter(({ isSaveable }) => isSaveable || !order.registers);
