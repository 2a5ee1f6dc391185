import { z } from 'zod';
import { type Connection, route } from './connection';

/** The calls of a shop that the stand-in can make fail, and the ways in which. */
export const FAILING_CALLS = ['create-order', 'start-payment', 'read-order', 'capture', 'refund'] as const;
export const WAYS_TO_FAIL = ['error', 'slow', 'lost-answer'] as const;

export interface ProviderFailure {
  on: (typeof FAILING_CALLS)[number];
  how: (typeof WAYS_TO_FAIL)[number];
}

/**
 * Picks the calls of one purchase: those for these orders, and those for an order or shopper that was made `since` then
 * and has one of the `mentions`. Without `mentions`, all that was made since then counts.
 */
export interface PurchaseFilter {
  orders?: string[];
  since: number;
  mentions?: string[];
}

const shopCall = z.object({
  id: z.string(),
  at: z.number(),
  operation: z.string(),
  orderKey: z.string().optional(),
  paymentId: z.string().optional(),
  status: z.number().optional(),
  messages: z.array(z.string()).optional(),
  failure: z.object({ id: z.string(), how: z.enum(WAYS_TO_FAIL) }).optional(),
  endedAt: z.number().optional(),
});

/** One request of a shop, as the stand-in saw it. `status` is what it answered, also if that answer was lost. */
export type ShopCall = z.output<typeof shopCall>;

const CALLS = z.object({ calls: z.array(shopCall) });
const PLANNED = z.object({ id: z.string() });

/** Each completes "The shop asks to …". */
const PURPOSES: Record<string, string> = {
  'create-shopper': 'register the shopper',
  'create-order': 'create an order',
  'add-items': "add the order's items",
  'list-methods': 'list the methods',
  'start-payment': 'start a payment',
  'read-order': 'read the order',
  capture: 'capture',
  refund: 'refund',
};

export const purposeOf = (operation: string): string => PURPOSES[operation] ?? operation;

/** Whether the provider refused the request for what it says. 405 is its answer to a reference that is in use. */
export const isInvalid = ({ status, failure }: ShopCall): boolean =>
  (status === 400 || status === 405) && failure?.how !== 'lost-answer';

/** The part of the stand-in's control API that is about the calls of a shop. */
export class ShopCallControls {
  constructor(private readonly connection: Connection) {}

  /** Lists a purchase's calls, oldest first. A stand-in of an earlier release keeps none. */
  async list(json: PurchaseFilter): Promise<ShopCall[]> {
    const path = '/_standin/shop-calls/search';
    const call = { purpose: "List the shop's calls", method: 'POST', path, json, repeatable: true } as const;
    const { status, text } = await this.connection.send({ ...call, also: [404] });
    return status === 404 ? [] : CALLS.parse(JSON.parse(text)).calls;
  }

  /** Makes the purchase's next such call fail, and returns the failure's id. */
  async planFailure(json: ProviderFailure & { purchase: PurchaseFilter; slowMs: number }): Promise<string> {
    const call = { purpose: "Plan a failure for the shop's call", method: 'POST', json } as const;
    return (await this.connection.read({ ...call, path: '/_standin/shop-failures' }, PLANNED)).id;
  }

  async cancelFailure(id: string): Promise<void> {
    const path = route`/_standin/shop-failures/${id}`;
    await this.connection.send({ purpose: 'Cancel a planned failure', method: 'DELETE', path });
  }
}
