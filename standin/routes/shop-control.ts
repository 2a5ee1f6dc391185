import { type Context, Hono } from 'hono';
import { CallHold } from '../call-hold';
import { found } from '../errors';
import { orderOf, readJson } from '../request';
import { purchaseFilter, shopFailure } from '../shop-calls';
import type { StandinState } from '../state';
import * as v from '../validation';

const MAX_HELD = 10;
const holdBody = v.object({ count: v.integer(0, MAX_HELD), maxMs: v.integer(1, 30_000) }, true);
const waitBody = v.object({ count: v.integer(1, MAX_HELD), waitMs: v.integer(0, 30_000) }, true);
const releaseBody = v.object({ call: v.optional(v.integer(1, MAX_HELD)) }, true);

/** Serves the controls that list the calls of a shop, make them fail, and hold them. */
export function shopControlRoutes(standin: StandinState): Hono {
  const { shopCalls } = standin;
  const holdOf = (c: Context): CallHold => found(orderOf(standin, c).callHold, 'Hold');
  return new Hono()
    .put('/orders/:order/call-hold', async (c) => {
      const order = orderOf(standin, c);
      const { count, maxMs } = await readJson(c, holdBody);
      order.callHold?.release();
      order.callHold = new CallHold(count, maxMs);
      return c.body(null, 204);
    })
    .post('/orders/:order/call-hold/wait', async (c) => {
      const hold = holdOf(c);
      const { count, waitMs } = await readJson(c, waitBody);
      await hold.waitFor(count, waitMs);
      return c.json({ calls: hold.calls });
    })
    .post('/orders/:order/call-hold/release', async (c) => {
      const hold = holdOf(c);
      hold.release((await readJson(c, releaseBody)).call);
      return c.json({ calls: hold.calls });
    })
    .post('/shop-calls/search', async (c) => c.json({ calls: shopCalls.of(await readJson(c, purchaseFilter)) }))
    .post('/shop-failures', async (c) => c.json({ id: shopCalls.plan(await readJson(c, shopFailure)) }, 201))
    .delete('/shop-failures/:id', (c) => {
      shopCalls.cancel(c.req.param('id'));
      return c.body(null, 204);
    });
}
