import { Hono } from 'hono';
import { orderOf } from '../access';
import { faultsBody } from '../fault-plan';
import { block, bodyOf, optional, text } from '../rules';
import type { World } from '../world';

/** What the real sandbox cannot do. Served under /_standin. */
export function controlRoutes(world: World): Hono {
  return new Hono()
    .put('/account', async (c) => {
      world.notifier.useUpdateUrl((await bodyOf(c, block({ updateUrl: optional(text(1, 1000)) }, true))).updateUrl);
      return c.body(null, 204);
    })
    .put('/orders/:order/faults', async (c) => {
      orderOf(world, c).faults = await bodyOf(c, faultsBody);
      return c.body(null, 204);
    })
    .post('/orders/:order/release', (c) => {
      const { faults, held } = orderOf(world, c);
      faults.holdSettlement = false;
      if (faults.notifications === 'held') faults.notifications = 'on-time';
      for (const release of held.splice(0)) release();
      return c.body(null, 204);
    });
}
