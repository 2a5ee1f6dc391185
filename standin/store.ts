import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import { ensure, HttpError } from './errors';
import type { Address, Order, Payment, Shopper, Subscription } from './model';

/** The longest that a list in an order, payment, shopper or subscription may get. */
export const LIST_LIMIT = 100;

let nextPaymentDigits = randomInt(1_000_000_000, 8_000_000_000);

type NewOrder = Omit<Order, 'key' | 'created' | 'payments' | 'faults' | 'held' | 'updateAnswers' | 'nextDueMs'>;

/** The stand-in's data. The oldest entries are evicted at capacity, so memory is bounded. */
export class Store {
  readonly orders = new Map<string, Order>();
  readonly payments = new Map<string, Payment>();
  readonly paymentsByChallenge = new Map<string, Payment>();
  readonly shoppers = new Map<string, Shopper>();
  readonly addresses = new Map<string, Address>();
  readonly subscriptions = new Map<string, Subscription>();
  private readonly shoppersByReference = new Map<string, Shopper>();
  private readonly orderReferences = new Set<string>();

  constructor(private readonly capacity: number) {}

  addOrder(fields: NewOrder): Order {
    if (this.orderReferences.has(fields.reference)) throw new HttpError(405, 'The order reference is already in use');
    const fresh = { payments: [], faults: {}, held: [], updateAnswers: [], nextDueMs: 0 };
    const order: Order = { ...fields, ...fresh, key: newHexKey(), created: new Date() };
    this.orders.set(order.key, order);
    this.orderReferences.add(order.reference);
    if (this.orders.size > this.capacity) this.evictOrder(oldest(this.orders));
    return order;
  }

  addPayment(order: Order, method: string): Payment {
    ensure(order.payments.length < LIST_LIMIT, `An order holds at most ${LIST_LIMIT} payments`);
    const digits = String(nextPaymentDigits++);
    const payment: Payment = {
      id: `pid${digits}t`,
      digits,
      reference: digits + newHexKey(),
      order,
      method,
      state: 'STARTED',
      challenge: newOpaqueValue(),
      answers: { approved: newOpaqueValue(), declined: newOpaqueValue() },
      isReportable: false,
      waiters: new Set(),
      captures: [],
      refunds: [],
      chargebacks: [],
      afterSaleHolds: {},
    };
    order.payments.push(payment);
    this.payments.set(digits, payment);
    this.paymentsByChallenge.set(payment.challenge, payment);
    while (this.payments.size > 2 * this.capacity) this.evictOrder(oldest(this.payments).order);
    return payment;
  }

  paymentById(id: string): Payment | undefined {
    return this.payments.get(/^pid(\d{10})t$/.exec(id)?.[1] ?? '');
  }

  paymentByReference(reference = ''): Payment | undefined {
    const payment = this.payments.get(reference.slice(0, 10));
    return payment?.reference === reference ? payment : undefined;
  }

  /** Adds a shopper, or one more address to the shopper who already has this reference. */
  addShopper(reference: string, address: Omit<Address, 'shopper'>): { shopper: Shopper; addressKey: string } {
    const known = this.shoppersByReference.get(reference);
    const shopper = known ?? { key: randomUUID(), reference, addressKeys: [], tokens: [] };
    this.shoppers.set(shopper.key, shopper);
    this.shoppersByReference.set(reference, shopper);
    const addressKey = randomUUID();
    this.addresses.set(addressKey, { ...address, shopper });
    if (shopper.addressKeys.push(addressKey) > LIST_LIMIT) this.addresses.delete(shopper.addressKeys.shift() ?? '');
    if (this.shoppers.size > this.capacity) this.evictShopper(oldest(this.shoppers));
    return { shopper, addressKey };
  }

  addSubscription(reference: string): void {
    ensure(!this.subscriptions.has(reference), 'The subscription reference is already in use');
    this.subscriptions.set(reference, { reference, orderKeys: [] });
    if (this.subscriptions.size > this.capacity) this.subscriptions.delete(oldest(this.subscriptions).reference);
  }

  private evictOrder(order: Order): void {
    this.orders.delete(order.key);
    this.orderReferences.delete(order.reference);
    for (const payment of order.payments) {
      this.payments.delete(payment.digits);
      this.paymentsByChallenge.delete(payment.challenge);
    }
  }

  private evictShopper(shopper: Shopper): void {
    this.shoppers.delete(shopper.key);
    this.shoppersByReference.delete(shopper.reference);
    for (const key of shopper.addressKeys) this.addresses.delete(key);
  }
}

function oldest<T>(map: Map<string, T>): T {
  return map.values().next().value as T;
}

const newHexKey = (): string => randomBytes(16).toString('hex').toUpperCase();

/** Returns Base64 that always contains `+`, `/` and `=`, to catch a client that encodes or decodes once too often. */
function newOpaqueValue(): string {
  return `${randomBytes(24).toString('base64')}a+/b${randomBytes(25).toString('base64')}`;
}
