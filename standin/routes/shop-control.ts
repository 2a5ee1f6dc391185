import { Hono } from 'hono';
import { readJson } from '../request';
import { purchaseFilter, shopFailure } from '../shop-calls';
import type { StandinState } from '../state';

/** Serves the controls that list the calls of a shop, and make them fail. */
export function shopControlRoutes(standin: StandinState): Hono {
  const { shopCalls } = standin;
  return new Hono()
    .post('/shop-calls/search', async (c) => c.json({ calls: shopCalls.of(await readJson(c, purchaseFilter)) }))
    .post('/shop-failures', async (c) => c.json({ id: shopCalls.plan(await readJson(c, shopFailure)) }, 201))
    .delete('/shop-failures/:id', (c) => {
      shopCalls.cancel(c.req.param('id'));
      return c.body(null, 204);
    });
}
