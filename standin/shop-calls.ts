import { randomUUID } from 'node:crypto';
import { ensure } from './errors';
import type { Order } from './model';
import * as v from './validation';

const MAX_CALLS = 20_000;
const MAX_LISTED = 500;
const MAX_FAILURES = 1000;

/**
 * Picks the calls of one purchase. A call for an order belongs to it if `orders` has that order. An order, or a call
 * without one, also does if it was made `since` then and has one of the `mentions`. Without `mentions`, all since then do.
 */
export const purchaseFilter = v.object(
  {
    orders: v.optional(v.array(v.orderKey, 200)),
    since: v.integer(0, Number.MAX_SAFE_INTEGER),
    mentions: v.optional(v.array(v.string(8, 255), 200)),
  },
  true,
);
export type PurchaseFilter = v.Infer<typeof purchaseFilter>;

export const shopFailure = v.object(
  {
    purchase: purchaseFilter,
    on: v.oneOf('create-order', 'start-payment', 'read-order', 'capture', 'refund'),
    how: v.oneOf('error', 'slow', 'lost-answer'),
    slowMs: v.optional(v.integer(0, 120_000)),
  },
  true,
);
export type ShopFailure = v.Infer<typeof shopFailure> & { id: string };

/** What a purchase is recognised by: when an order or shopper was first sent, and that request's text in lower case. */
export interface Origin {
  at: number;
  text: string;
}

/** One request to the merchant API that did not come from the harness. */
export interface ShopCall {
  id: string;
  at: number;
  operation: string;
  origin: Origin;
  orderKey?: string;
  /** The payment that it started. */
  paymentId?: string;
  /** What the stand-in answered, or would have if the answer had not been lost. */
  status?: number;
  messages?: string[];
  failure?: Pick<ShopFailure, 'id' | 'how'>;
  endedAt?: number;
}

function belongsTo({ orders, since, mentions }: PurchaseFilter, { orderKey = '', origin }: ShopCall): boolean {
  if (orders?.includes(orderKey)) return true;
  return origin.at >= since && (mentions?.some((mention) => origin.text.includes(mention.toLowerCase())) ?? true);
}

/** The latest calls of shops, and the failures that are planned for their next ones. */
export class ShopCalls {
  private calls: ShopCall[] = [];
  private readonly failures = new Map<string, ShopFailure>();
  private readonly origins = new WeakMap<Order, Origin>();

  /** An order that the harness made has no origin, so only its key picks its calls. */
  originOf(order: Order): Origin {
    return this.origins.get(order) ?? { at: -1, text: '' };
  }

  setOrigin(order: Order, origin: Origin): void {
    this.origins.set(order, origin);
  }

  /** Records a call as it arrives, and returns the planned failure that it meets. */
  add(call: ShopCall): ShopFailure | undefined {
    if (this.calls.push(call) > MAX_CALLS) this.calls = this.calls.slice(MAX_CALLS / 2);
    for (const failure of this.failures.values()) {
      if (failure.on !== call.operation || !belongsTo(failure.purchase, call)) continue;
      this.failures.delete(failure.id);
      call.failure = { id: failure.id, how: failure.how };
      return failure;
    }
    return undefined;
  }

  /** Lists a purchase's calls, oldest first. Of a shop that polls, the oldest reads that went well are left out. */
  of(purchase: PurchaseFilter): Omit<ShopCall, 'origin'>[] {
    const isPlainRead = ({ operation, failure }: ShopCall): boolean => operation === 'read-order' && !failure;
    return this.calls
      .filter((call) => belongsTo(purchase, call))
      .filter((call, index, all) => index >= all.length - MAX_LISTED || !isPlainRead(call))
      .map(({ origin: _, ...call }) => call);
  }

  plan(failure: Omit<ShopFailure, 'id'>): string {
    ensure(this.failures.size < MAX_FAILURES, `${MAX_FAILURES} failures are planned already`);
    const id = randomUUID();
    this.failures.set(id, { ...failure, id });
    return id;
  }

  cancel(id: string): void {
    this.failures.delete(id);
  }
}
