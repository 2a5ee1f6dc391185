import { Hono } from 'hono';
import { checkCredentials, orderOf } from '../access';
import { readJson } from '../body';
import { ensure } from '../errors';
import { faultsBody } from '../fault-schema';
import { isExposed } from '../options';
import type { StandinState } from '../state';
import * as v from '../validation';
import { eventRoutes } from './events';

const listener = v.object({ url: v.string(1, 1000) }, true);

/** What the real sandbox cannot do. Served under /_standin. */
export function controlRoutes(standin: StandinState): Hono {
  return new Hono()
    .use((c, next) => {
      if (isExposed(standin.options)) checkCredentials(standin, c);
      return next();
    })
    .route('/', eventRoutes(standin))
    .put('/account', async (c) => {
      const { updateUrl } = await readJson(c, v.object({ updateUrl: v.optional(v.string(1, 1000)) }, true));
      standin.notifier.setUpdateUrl(updateUrl && ensureLoopback(updateUrl));
      return c.body(null, 204);
    })
    .get('/account', (c) => c.body(null, 204))
    .put('/listeners', async (c) => {
      await standin.notifier.addListener(ensureLoopback((await readJson(c, listener)).url));
      return c.body(null, 204);
    })
    .delete('/listeners', async (c) => {
      standin.notifier.removeListener((await readJson(c, listener)).url);
      return c.body(null, 204);
    })
    .put('/orders/:order/faults', async (c) => {
      orderOf(standin, c).faults = await readJson(c, faultsBody);
      return c.body(null, 204);
    })
    .post('/orders/:order/release', (c) => {
      const { faults, held } = orderOf(standin, c);
      faults.holdSettlement = false;
      if (faults.notifications === 'held') faults.notifications = 'on-time';
      for (const release of held.splice(0)) release();
      return c.body(null, 204);
    });
}

/** Only the command line may point the stand-in at another machine. */
function ensureLoopback(url: string): string {
  ensure(
    URL.canParse(url) && /^http:\/\/(127(\.\d+){3}|\[::1\]|([\w.-]+\.)?localhost)(:\d+)?[/?][^#]*$/.test(url),
    'The Update URL must be an http URL on loopback, such as http://127.0.0.1:3000/update?order=',
  );
  return url;
}
