import { ensure } from './errors';

/** The 3-D Secure path that a card takes. */
export type CardPath =
  'v1' | 'challenge' | 'frictionless' | 'no-fingerprint' | 'soft-decline' | 'v1-fallback' | 'no-3ds' | 'refused';

export interface StandinOptions {
  /** 0 picks a free port. */
  port: number;
  /** An address to serve on besides 127.0.0.1. With it, credentials are random and the control API needs them. */
  host?: string;
  merchantKey: string;
  username: string;
  password: string;
  /** The date of the account's default capture. */
  capture: 'today' | 'later' | 'none';
  /** The days until a default capture that is dated later runs. */
  captureAfterDays: number;
  /** The time from the acquirer's approval until the order is considered safe. */
  safeAfterMs: number;
  /** The level of an order that is considered safe. */
  safeLevel: string;
  /** Whether an approved order that is not safe yet shows the level FAST, rather than none. */
  fastFirst: boolean;
  /** The methods of each profile, in the menu's order. An order with any other profile gets all methods. */
  profiles: Record<string, string[]>;
  /** The field in which a payment lists its chargebacks. */
  chargebacksField: string;
  chargebackState: string;
  /** The time from the bank's answer to the final state. */
  settleMs: number;
  pointOfSaleMs: number;
  /** How long wait-for holds a request before it answers 408. */
  waitForHoldMs: number;
  /** Where notifications go. The order reference is appended. */
  updateUrl?: string;
  /** Whether the control API is served. */
  control: boolean;
  /** Whether responses have the `Checkout-Standin` header. Tests turn it off to imitate the sandbox. */
  identifiesItself: boolean;
  /** Paths by card number, which override the built-in ones. */
  cards: Record<string, CardPath>;
  /** The oldest order, shopper or subscription is forgotten once there are this many of its kind. */
  capacity: number;
}

export const isExposed = ({ host }: Partial<StandinOptions>): boolean =>
  host !== undefined && !['127.0.0.1', 'localhost', '::1'].includes(host);

export function checkChargebackShape({ chargebacksField, chargebackState }: StandinOptions): void {
  ensure(
    !['', 'id', 'method', 'authorization', 'captures', 'refunds'].includes(chargebacksField.toLowerCase()),
    "The chargebacks' field needs a name that no other field of a payment has, such as chargebacks",
  );
  ensure(chargebackState, "A chargeback's state must be a word, such as CHARGED");
}

export const DEFAULT_OPTIONS: StandinOptions = {
  port: 0,
  merchantKey: '5d1c7e20-3b64-4a89-9f02-6c8a41e7b5d3',
  username: 'standin-merchant',
  password: 'standin-only-Zk7q',
  capture: 'today',
  captureAfterDays: 7,
  safeAfterMs: 0,
  safeLevel: 'SAFE',
  fastFirst: false,
  profiles: {},
  chargebacksField: 'chargebacks',
  chargebackState: 'CAPTURED',
  settleMs: 20,
  pointOfSaleMs: 300,
  waitForHoldMs: 30_000,
  control: true,
  identifiesItself: true,
  cards: {},
  capacity: 10_000,
};
