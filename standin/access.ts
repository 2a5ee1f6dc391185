import type { Context } from 'hono';
import { ensure, found, HttpError } from './errors';
import type { Order, Payment } from './model';
import type { StandinState } from './state';

export function checkCredentials({ options }: StandinState, c: Context): void {
  const given = /^Basic +(.+)$/i.exec(c.req.header('authorization') ?? '')?.[1] ?? '';
  if (Buffer.from(given, 'base64').toString() !== `${options.username}:${options.password}`) {
    throw new HttpError(401, 'The Authorization header is missing or invalid');
  }
}

/** The checks that every merchant API request passes. */
export function checkMerchantRequest(standin: StandinState, c: Context): void {
  checkCredentials(standin, c);
  if (c.req.param('merchant') !== standin.options.merchantKey) {
    throw new HttpError(c.req.path.endsWith('/shoppers') ? 404 : 403, 'Unknown merchant key');
  }
  const isJson = /^application\/json\b/i.test(c.req.header('content-type') ?? '');
  ensure(c.req.method !== 'POST' || isJson, 'Content-Type must be application/json');
}

export function orderOf({ store }: StandinState, c: Context): Order {
  return found(store.orders.get(c.req.param('order') ?? ''), 'Order');
}

export function paymentOf(standin: StandinState, c: Context): Payment {
  const payment = standin.store.paymentById(c.req.param('payment') ?? '');
  return found(payment?.order === orderOf(standin, c) && payment, 'Payment');
}
