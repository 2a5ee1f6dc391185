import type { CallHold } from './call-hold';
import type { Faults } from './fault-schema';
import type { CardPath } from './options';

export interface Shopper {
  key: string;
  reference: string;
  addressKeys: string[];
  tokens: Token[];
}

export interface Address {
  shopper: Shopper;
  email: string;
  country: string;
}

export interface Token {
  key: string;
  state: 'NEW' | 'PENDING' | 'VALID' | 'DELETED' | 'INVALID';
  created: Date;
  lastUsed?: Date;
  /** Whether the issuer can send a push notification to the shopper's phone. */
  push?: boolean;
  method?: string;
  description?: string;
  reason?: string;
}

export interface Subscription {
  reference: string;
  orderKeys: string[];
  /** The method of the first authorized payment, which later ones reuse. */
  mandate?: string;
}

interface Item {
  code: string;
  quantity: number;
  unitAmount: number;
}

export type ReturnKind = 'success' | 'pending' | 'canceled' | 'error';

export interface Order {
  key: string;
  reference: string;
  description: string;
  amount: number;
  currency: string;
  language: string;
  email: string;
  country: string;
  profile: string;
  created: Date;
  expires: Date;
  /** Whether its expiry has been applied, so that it is notified once. */
  hasExpired?: boolean;
  /** The time before which the sweep can skip it. Whatever adds a due date resets this to 0. */
  nextDueMs: number;
  /** When the acquirer first approved one of its payments. */
  approvedAt?: Date;
  /** When it becomes safe, unless that is held. */
  safeDue?: Date;
  safeAt?: Date;
  returnUrls: Partial<Record<ReturnKind, string>>;
  items?: Item[];
  payments: Payment[];
  shopper?: Shopper;
  /** The token that a payment on this order validates. */
  registeredToken?: Token;
  subscription?: Subscription;
  faults: Faults;
  callHold?: CallHold;
  /** Settlements and notifications that wait for the control API's release. */
  held: (() => void)[];
  /** How the account's Update URL answered the latest calls: the status, or the code of the error. */
  updateAnswers: (number | string)[];
}

/** A capture, a refund or a chargeback. */
export interface Transfer {
  amount: number;
  state: 'NEW' | 'STARTED' | 'CAPTURED' | 'CANCELED' | 'ERROR';
  modified: Date;
  /** When it moves on by itself. */
  due?: Date;
  /** The merchant's reference of a refund. */
  reference?: string;
}

export type TransferKind = 'capture' | 'refund';

/** What the control API keeps from completing: the order's becoming safe, and the payment's captures and refunds. */
export type AfterSaleHolds = Partial<Record<'safe' | TransferKind, boolean>>;

export interface Payment {
  id: string;
  digits: string;
  /** The digits and 32 hex characters that identify the payment when the browser returns from the bank. */
  reference: string;
  order: Order;
  method: string;
  state: string;
  reason?: string;
  settled?: Date;
  /** The bank step whose answer this payment is waiting for. */
  awaits?: '3ds1' | '3ds2' | 'kbc' | 'ideal' | 'page';
  card?: { path: CardPath; base64: string; lastDigits: string; transaction: string };
  /** The query of the menu that started this payment. The return from the bank leads to that menu. */
  menuQuery?: string;
  /** The PaReq, creq or olpCtx by which the bank recognises this payment. */
  challenge: string;
  /** The PaRes or olpCtx that the bank sends back for each answer. */
  answers: { approved: string; declined: string };
  approved?: boolean;
  /** Whether it fails for a technical reason, whatever the shopper answers at the bank. */
  hasBankError?: boolean;
  /** What the control API holds back after the bank has answered. */
  holds?: { settlement?: boolean; notification?: boolean };
  afterSaleHolds: AfterSaleHolds;
  /** Whether wait-for may report it: it has settled, and the Update URL has been called. */
  isReportable: boolean;
  /** The wait-for requests that are being held. */
  waiters: Set<() => void>;
  captures: Transfer[];
  refunds: Transfer[];
  chargebacks: Transfer[];
  confidence?: string;
}
