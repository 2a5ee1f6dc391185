import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { MiddlewareHandler } from 'hono';
import type { Failure } from './fault-schema';
import type { Order } from './model';
import type { StandinState } from './state';

const OPERATIONS: [Failure['on'], RegExp][] = [
  ['read-order', /^GET .*\/orders\/\w+$/],
  ['start-payment', /^POST .*\/payments$/],
  ['capture', /^POST .*\/captures$/],
  ['refund', /^POST .*\/refunds$/],
  ['wait-for', /^GET \/ps_sim\/wait-for\//],
];

function takeFailure(order: Order, request: string): Failure['answer'] | undefined {
  const operation = OPERATIONS.find(([, pattern]) => pattern.test(request))?.[0];
  const planned = order.faults.failures?.find(({ on, times = 1 }) => on === operation && times > 0);
  if (planned) planned.times = (planned.times ?? 1) - 1;
  return planned?.answer;
}

/** Applies an order's latency and failures to the requests whose path names that order or one of its payments. */
export function injectFaults({ store }: StandinState): MiddlewareHandler<{ Bindings: HttpBindings }> {
  return async (c, next) => {
    const { path, method } = c.req;
    const order =
      store.orders.get(/\/orders\/(\w+)/.exec(path)?.[1] ?? '') ??
      store.payments.get(/\/(?:pid)?(\d{10})t?(?:\/|$)/.exec(path)?.[1] ?? '')?.order;
    if (!order) return next();
    if (order.faults.latencyMs) await sleep(order.faults.latencyMs, undefined, { ref: false });
    const answer = takeFailure(order, `${method} ${path}`);
    if (answer === undefined) return next();
    if (typeof answer === 'number') {
      return c.json({ messages: [`Planned failure ${answer}`] }, answer, answer === 429 ? { 'Retry-After': '0' } : {});
    }
    if (answer === 'reset-after') await next();
    c.env.incoming.socket.resetAndDestroy();
    return RESPONSE_ALREADY_SENT;
  };
}
