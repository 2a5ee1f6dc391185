import { type Attempt, type Gateway, retrying, type Transfer } from './gateway';

export interface Sale {
  reference: string;
  from: string;
  /** The number of the house that the card goes to. */
  house: string;
  note: string;
  /** The shop's own record, updated on each return and notification. */
  status: 'paid' | 'canceled' | 'pending';
  amount: number;
  currency: string;
  /** Gift cards put in the post. */
  posted: number;
  /** The provider's orders, oldest first: one for each amount that the sale has had. */
  orders: { key: string; amount: number; currency: string; hasExpired?: boolean }[];
  /** How many order references the provider has been sent. It takes each once, even if its answer is lost. */
  referencesUsed: number;
  attemptIds: string[];
  /** The id of the payment that paid for the sale. */
  paidBy?: string;
  /** Whether that payment's money has gone back. The sale is then canceled for good. */
  isReversed?: boolean;
}

export type Payment = Attempt & { order: Sale['orders'][number] };

/** Whether a payment is charged back or refunded in full, or its capture has failed. */
export function hasGoneBack({ authorization, captures = [], refunds = [], chargebacks = [] }: Attempt): boolean {
  const isDead = ({ state }: Transfer): boolean => state === 'ERROR' || state === 'CANCELED';
  const refunded = refunds.reduce((sum, { state, amount }) => sum + (state === 'CAPTURED' ? amount : 0), 0);
  return (
    !chargebacks.every(isDead) || refunded >= authorization.amount || (captures.length > 0 && captures.every(isDead))
  );
}

/** Reads a sale's payments from the provider, and refunds surplus ones. */
export class Ledger {
  private readonly requested = new Set<string>();

  constructor(private readonly gateway: Gateway) {}

  async paymentsOf({ orders }: Pick<Sale, 'orders'>): Promise<Payment[]> {
    const lists = orders.map(async (order) => {
      const read = await retrying(() =>
        this.gateway.call<{ payments?: Attempt[]; expires_on?: string }>(`orders/${order.key}`),
      );
      order.hasExpired = Date.parse(read.expires_on ?? '') < Date.now();
      return (read.payments ?? []).map((payment) => ({ ...payment, order }));
    });
    return (await Promise.all(lists)).flat();
  }

  /** Refunds a payment. A card has to be captured first, and that capture's notification calls this again. */
  async refund(payment: Payment): Promise<void> {
    const { id, order, captures = [] } = payment;
    const states = captures.map(({ state }) => state);
    if (states.includes('STARTED')) return;
    const list = states.includes('CAPTURED') ? 'refunds' : 'captures';
    const route = `orders/${order.key}/payments/${id}/${list}`;
    if (this.requested.has(route)) return;
    this.requested.add(route);
    await retrying(async (isRetry) => {
      // A request whose answer was lost has still been carried out.
      if (!(isRetry && (await this.hasGrown(payment, list)))) await this.gateway.call(route, {});
    }).catch(() => this.requested.delete(route));
  }

  private async hasGrown(known: Payment, list: 'captures' | 'refunds'): Promise<boolean> {
    const current = (await this.paymentsOf({ orders: [known.order] })).find(({ id }) => id === known.id);
    return (current?.[list]?.length ?? 0) > (known[list]?.length ?? 0);
  }
}
