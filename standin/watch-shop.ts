import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { Context, MiddlewareHandler } from 'hono';
import { HttpError } from './errors';
import { readText } from './request';
import type { Origin, ShopCall } from './shop-calls';
import type { StandinState } from './state';

type Env = { Bindings: HttpBindings };

const MAX_ORIGIN_LENGTH = 3000;
const DEFAULT_SLOW_MS = 5000;

const OPERATIONS: [string, RegExp][] = [
  ['create-shopper', /^POST .*\/shoppers$/],
  ['create-order', /^POST .*\/orders$/],
  ['add-items', /^POST .*\/items$/],
  ['list-methods', /^GET .*\/methods$/],
  ['start-payment', /^POST .*\/payments$/],
  ['read-order', /^GET .*\/orders\/\w+$/],
  ['capture', /^POST .*\/captures$/],
  ['refund', /^POST .*\/refunds$/],
];

/** Records each call of a shop, and applies the failure or the hold that is planned for it. The harness's calls pass. */
export function watchShop(standin: StandinState): MiddlewareHandler<Env> {
  const { store, shopCalls } = standin;
  return async (c, next) => {
    const { method, path } = c.req;
    const operation = OPERATIONS.find(([, pattern]) => pattern.test(`${method} ${path}`))?.[0];
    if (!operation || c.req.header('checkout-harness') !== undefined) return next();
    const order = store.orders.get(/\/orders\/(\w+)/.exec(path)?.[1] ?? '');
    const origin = order ? shopCalls.originOf(order) : await originOf(standin, c, operation);
    const call: ShopCall = { id: randomUUID(), at: Date.now(), operation, origin, orderKey: order?.key };
    const failure = shopCalls.add(call);
    if (failure?.how === 'error') {
      Object.assign(call, { status: 503, endedAt: Date.now() });
      return c.json({ messages: ['The service is temporarily unavailable'] }, 503);
    }
    await next();
    await recordAnswer(standin, c, call);
    if (failure?.how === 'slow') await sleep(failure.slowMs ?? DEFAULT_SLOW_MS, undefined, { ref: false });
    await order?.callHold?.hold(operation);
    call.endedAt = Date.now();
    if (failure?.how !== 'lost-answer') return undefined;
    c.env.incoming.socket.resetAndDestroy();
    // Hono keeps a response that is already set, unless it is cleared first.
    c.res = undefined;
    c.res = RESPONSE_ALREADY_SENT;
    return undefined;
  };
}

/** Only these two bodies are kept. Neither has card data. */
async function originOf({ store }: StandinState, c: Context, operation: string): Promise<Origin> {
  const text = operation === 'create-order' || operation === 'create-shopper' ? await readText(c) : '';
  const email = store.addresses.get(/"billing_address_key"\s*:\s*"([\w-]+)"/i.exec(text)?.[1] ?? '')?.email ?? '';
  return { at: Date.now(), text: `${email} ${text.slice(0, MAX_ORIGIN_LENGTH)}`.toLowerCase() };
}

async function recordAnswer({ store, shopCalls }: StandinState, c: Context, call: ShopCall): Promise<void> {
  call.status = c.res.status;
  if (c.error instanceof HttpError) call.messages = c.error.messages;
  if (c.error || !['create-order', 'start-payment'].includes(call.operation)) return;
  const { order_key: key = '', id }: { order_key?: string; id?: string } = await c.res.clone().json();
  const order = store.orders.get(key);
  if (order) shopCalls.setOrigin(order, call.origin);
  Object.assign(call, order ? { orderKey: key } : { paymentId: id });
}
