import { Hono } from 'hono';
import { checkCredentials, orderOf } from '../access';
import { faultsBody } from '../fault-plan';
import { isExposed } from '../options';
import { demand } from '../refusal';
import { block, bodyOf, optional, text } from '../rules';
import type { World } from '../world';
import { eventRoutes } from './events';

const listener = block({ url: text(1, 1000) }, true);

/** What the real sandbox cannot do. Served under /_standin. */
export function controlRoutes(world: World): Hono {
  return new Hono()
    .use((c, next) => {
      if (isExposed(world.options)) checkCredentials(world, c);
      return next();
    })
    .route('/', eventRoutes(world))
    .put('/account', async (c) => {
      const { updateUrl } = await bodyOf(c, block({ updateUrl: optional(text(1, 1000)) }, true));
      world.notifier.useUpdateUrl(updateUrl && onLoopback(updateUrl));
      return c.body(null, 204);
    })
    .get('/account', (c) => c.body(null, 204))
    .put('/listeners', async (c) => {
      await world.notifier.addListener(onLoopback((await bodyOf(c, listener)).url));
      return c.body(null, 204);
    })
    .delete('/listeners', async (c) => {
      world.notifier.removeListener((await bodyOf(c, listener)).url);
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

/** Only the command line may point the stand-in at another machine. */
function onLoopback(url: string): string {
  demand(
    URL.canParse(url) && /^http:\/\/(127(\.\d+){3}|\[::1\]|([\w.-]+\.)?localhost)(:\d+)?[/?][^#]*$/.test(url),
    'The Update URL must be an http URL on loopback, such as http://127.0.0.1:3000/update?order=',
  );
  return url;
}
