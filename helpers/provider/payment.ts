import { setTimeout as pause } from 'node:timers/promises';
import type { Conversion } from '../basics/money';
import type { ProviderClient } from './client';
import type { BankStep } from './links';
import { drift, type OrderDetails, type PaymentDetails } from './responses';

/** An order as it was requested. The matchers compare the provider's view with this. */
export interface Order {
  key: string;
  reference?: string;
  /** In minor units. */
  amount: number;
  currency: string;
  /** The conversion that is allowed for a method that needs another currency. */
  paidAs?: Conversion;
}

export interface Snapshot {
  order: OrderDetails;
  payment: PaymentDetails;
}

/** Keeps a provider that answers 408 at once from being asked in a tight loop. */
const MIN_WAIT_FOR_INTERVAL_MS = 100;

/** One attempt at paying an order. */
export class Payment {
  /** The last moment at which the outcome could not yet be known. */
  openAt = Date.now();
  /** How often wait-for has answered 408. */
  timeouts = 0;
  private isFinal = false;

  constructor(
    private readonly provider: ProviderClient,
    readonly id: string,
    readonly order: Order,
    public bankStep: BankStep,
  ) {}

  /** Reads the order, and this payment in it. */
  async read(): Promise<Snapshot> {
    const order = await this.provider.readOrder(this.order.key);
    const payment = order.payments.find(({ id }) => id === this.id);
    if (payment) return { order, payment };
    const listed = order.payments.map(({ id }) => id).join(', ');
    const contents = listed ? `lists ${listed}` : 'is missing or empty';
    throw drift('Read the order', `payment ${this.id} is not in "payments", which ${contents}.`);
  }

  /** Returns the amount that is due: the order's, or its declared conversion if the payment is in that currency. */
  dueIn({ authorization }: Omit<PaymentDetails, 'chargebacks'>): { amount: number; currency: string } {
    const { amount, currency, paidAs } = this.order;
    if (paidAs?.currency !== authorization.currency || paidAs.currency === currency) return { amount, currency };
    return { currency: paidAs.currency, amount: paidAs.amount ?? authorization.amount };
  }

  /** Asks wait-for until it says that the payment is final (true), or the time is up (false). */
  async waitUntilFinal(timeoutMs: number, stop?: AbortSignal): Promise<boolean> {
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), timeoutMs);
    const signal = stop ? AbortSignal.any([deadline.signal, stop]) : deadline.signal;
    try {
      while (!this.isFinal) {
        const askedAt = Date.now();
        this.isFinal = await this.provider.simulator.waitFor(this.id, signal);
        if (this.isFinal) break;
        this.timeouts++;
        await pause(Math.max(0, askedAt + MIN_WAIT_FOR_INTERVAL_MS - Date.now()), undefined, { signal });
      }
    } catch (error) {
      // The caller is told that the payment is not known to be final, and decides what that means.
      if (!signal.aborted) throw error;
    } finally {
      clearTimeout(timer);
    }
    return this.isFinal;
  }
}
