import type { Context } from 'hono';
import type { Order, Payment } from './model';
import { demand, found, Refusal } from './refusal';
import type { World } from './world';

export function checkCredentials({ options }: World, c: Context): void {
  const given = /^Basic +(.+)$/i.exec(c.req.header('authorization') ?? '')?.[1] ?? '';
  if (Buffer.from(given, 'base64').toString() !== `${options.username}:${options.password}`) {
    throw new Refusal(401, 'The Authorization header is missing or invalid');
  }
}

/** The checks that every merchant API request passes. */
export function checkMerchantRequest(world: World, c: Context): void {
  checkCredentials(world, c);
  if (c.req.param('merchant') !== world.options.merchantKey) {
    throw new Refusal(c.req.path.endsWith('/shoppers') ? 404 : 403, 'Unknown merchant key');
  }
  const isJson = /^application\/json\b/i.test(c.req.header('content-type') ?? '');
  demand(c.req.method !== 'POST' || isJson, 'Content-Type must be application/json');
}

export function orderOf({ store }: World, c: Context): Order {
  return found(store.orders.get(c.req.param('order') ?? ''), 'Order');
}

export function paymentOf(world: World, c: Context): Payment {
  const payment = world.store.paymentById(c.req.param('payment') ?? '');
  return found(payment?.order === orderOf(world, c) ? payment : undefined, 'Payment');
}
