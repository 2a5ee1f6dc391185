import type { Attempt, Gateway } from './gateway';

export interface Sale {
  reference: string;
  from: string;
  /** The number of the house that the card goes to. */
  house: string;
  note: string;
  /** Kept here, and brought up to date on each return and notification. */
  status: 'paid' | 'canceled' | 'pending';
  amount: number;
  currency: string;
  /** Gift cards put in the post. */
  posted: number;
  /** The provider's orders, oldest first: one for each amount that the sale has had. */
  orders: { key: string; amount: number; currency: string; hasExpired?: boolean }[];
  attemptIds: string[];
  /** The payment that paid it. */
  keptId?: string;
}

export type Payment = Attempt & { order: Sale['orders'][number] };

/** What the shop asks of the provider to keep its sales right. */
export class Ledger {
  private readonly asked = new Set<string>();

  constructor(private readonly gateway: Gateway) {}

  async paymentsOf({ orders }: Sale): Promise<Payment[]> {
    const lists = orders.map(async (order) => {
      const read = await this.gateway.call<{ payments?: Attempt[]; expires_on?: string }>(`orders/${order.key}`);
      order.hasExpired = Date.parse(read.expires_on ?? '') < Date.now();
      return (read.payments ?? []).map((payment) => ({ ...payment, order }));
    });
    return (await Promise.all(lists)).flat();
  }

  /** Only what is captured can be refunded, so a card takes two calls: the capture's notification brings the second. */
  async giveBack({ id, order, captures = [] }: Payment): Promise<void> {
    const states = captures.map(({ state }) => state);
    if (states.includes('STARTED')) return;
    const route = `orders/${order.key}/payments/${id}/${states.includes('CAPTURED') ? 'refunds' : 'captures'}`;
    if (this.asked.has(route)) return;
    this.asked.add(route);
    await this.gateway.call(route, {}).catch(() => this.asked.delete(route));
  }
}
