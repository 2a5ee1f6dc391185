import { type Context, Hono } from 'hono';
import { chargeBack, failTransfers, makeSafe, runCaptures, setHolds } from '../after-sale';
import { ageOrder, applyDueChanges } from '../clock';
import { ensure, found } from '../errors';
import { faultsBody } from '../fault-schema';
import { MenuQuery } from '../menu/query';
import type { Order, Payment } from '../model';
import { isExposed } from '../options';
import { checkCredentials, orderOf, readJson } from '../request';
import { settle } from '../settlement';
import type { StandinState } from '../state';
import * as v from '../validation';
import { shopControlRoutes } from './shop-control';

const YEAR_MS = 366 * 86_400_000;

const flag = v.optional(v.boolean);
const holdsBody = v.object({ settlement: flag, notification: flag }, true);
const afterSaleHoldsBody = v.object({ safe: flag, capture: flag, refund: flag }, true);
const clockBody = v.object({ forwardMs: v.integer(1, YEAR_MS) }, true);
const listener = v.object({ url: v.string(1, 1000) }, true);

/** Serves the control API under /_standin, which the real sandbox does not have. */
export function controlRoutes(standin: StandinState): Hono {
  const { store, notifier } = standin;
  const paymentOf = (c: Context): Payment => found(store.paymentById(c.req.param('payment') ?? ''), 'Payment');
  const app = new Hono().use((c, next) => {
    if (isExposed(standin.options)) checkCredentials(standin, c);
    return next();
  });
  /** Adds a route that answers 204 once `act` has finished. */
  const command = (method: string, path: string, act: (c: Context) => void | Promise<void>): void => {
    app.on(method, path, async (c) => {
      await act(c);
      return c.body(null, 204);
    });
  };
  /** Resolves once the shop has answered. A held notification is not awaited, since the caller has yet to release it. */
  const notify = async (order: Order): Promise<void> => {
    if (order.faults.notifications === 'held') notifier.notifyInBackground(order);
    else await notifier.notify(order);
  };
  const passTime = async (order: Order, milliseconds: number): Promise<void> => {
    ageOrder(order, milliseconds);
    if (applyDueChanges(order)) await notify(order);
  };

  app.get('/account', (c) => c.body(null, 204));
  command('PUT', '/account', async (c) => {
    const { updateUrl } = await readJson(c, v.object({ updateUrl: v.optional(v.string(1, 1000)) }, true));
    notifier.setUpdateUrl(updateUrl && ensureLoopback(updateUrl));
  });
  command('PUT', '/listeners', async (c) => notifier.addListener(ensureLoopback((await readJson(c, listener)).url)));
  command('DELETE', '/listeners', async (c) => notifier.removeListener((await readJson(c, listener)).url));
  command('PUT', '/orders/:order/faults', async (c) => {
    orderOf(standin, c).faults = await readJson(c, faultsBody);
  });
  command('POST', '/orders/:order/release', (c) => {
    const { faults, held } = orderOf(standin, c);
    faults.holdSettlement = false;
    if (faults.notifications === 'held') faults.notifications = 'on-time';
    for (const release of held.splice(0)) release();
  });
  command('PUT', '/payments/:payment/holds', async (c) => {
    const payment = paymentOf(c);
    const holds = await readJson(c, holdsBody);
    ensure(payment.approved === undefined, 'The bank has answered already');
    payment.holds = holds;
  });
  command('POST', '/payments/:payment/settle', (c) => {
    const payment = paymentOf(c);
    ensure(payment.holds?.settlement, 'Its settlement is not held');
    payment.holds.settlement = false;
    if (payment.approved !== undefined && !payment.settled) settle(standin, payment, payment.approved);
  });
  command('POST', '/payments/:payment/expire', (c) => {
    const payment = paymentOf(c);
    ensure(payment.approved === undefined, 'The bank has answered already');
    settle(standin, payment, false, 'Expired');
  });
  app.post('/payments/:payment/bank-error', (c) => {
    const payment = paymentOf(c);
    ensure(payment.approved === undefined, 'The bank has answered already');
    payment.hasBankError = true;
    return c.json({ errorUrl: new MenuQuery(payment.menuQuery ?? '').returnUrl(payment.order, 'error') });
  });
  command('POST', '/payments/:payment/after-sale-holds', async (c) => {
    const payment = paymentOf(c);
    if (setHolds(payment, await readJson(c, afterSaleHoldsBody))) await notify(payment.order);
  });
  command('POST', '/payments/:payment/safe', async (c) => {
    const payment = paymentOf(c);
    if (makeSafe(payment)) await notify(payment.order);
  });
  command('POST', '/payments/:payment/chargeback', (c) => {
    const payment = paymentOf(c);
    chargeBack(payment);
    return notify(payment.order);
  });
  for (const kind of ['capture', 'refund'] as const) {
    command('POST', `/payments/:payment/fail-${kind}`, (c) => {
      const payment = paymentOf(c);
      failTransfers(payment, kind);
      return notify(payment.order);
    });
  }
  command('POST', '/orders/:order/run-captures', async (c) => {
    const order = orderOf(standin, c);
    if (runCaptures(order)) await notify(order);
  });
  app.get('/orders/:order/return-urls', (c) => c.json(orderOf(standin, c).returnUrls));
  app.get('/orders/:order/notifications', (c) => c.json({ answers: orderOf(standin, c).updateAnswers }));
  command('POST', '/orders/:order/notifications', (c) => notifier.sendToAll(orderOf(standin, c)));
  command('POST', '/orders/:order/clock', async (c) => {
    await passTime(orderOf(standin, c), (await readJson(c, clockBody)).forwardMs);
  });
  command('POST', '/orders/:order/expire', async (c) => {
    const order = orderOf(standin, c);
    await passTime(order, Math.max(0, order.expires.getTime() - Date.now() + 1000));
  });
  return app.route('/', shopControlRoutes(standin));
}

/** Refuses a URL on another machine. Only the command line may set one. */
function ensureLoopback(url: string): string {
  ensure(
    URL.canParse(url) && /^http:\/\/(127(\.\d+){3}|\[::1\]|([\w.-]+\.)?localhost)(:\d+)?[/?][^#]*$/.test(url),
    'The Update URL must be an http URL on loopback, such as http://127.0.0.1:3000/update?order=',
  );
  return url;
}
