import { type Context, Hono } from 'hono';
import { ensure, found } from '../errors';
import { faultsBody } from '../fault-schema';
import type { Order, Payment } from '../model';
import { isExposed } from '../options';
import { checkCredentials, orderOf, readJson } from '../request';
import { capturesOf, settle } from '../settlement';
import type { StandinState } from '../state';
import * as v from '../validation';

const YEAR_MS = 366 * 86_400_000;

const holdsBody = v.object({ settlement: v.optional(v.boolean), notification: v.optional(v.boolean) }, true);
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
  app.get('/orders/:order/notifications', (c) => c.json({ answers: orderOf(standin, c).updateAnswers }));
  command('POST', '/orders/:order/notifications', (c) => notifier.sendToAll(orderOf(standin, c)));
  command('POST', '/orders/:order/clock', async (c) => {
    await ageOrder(standin, orderOf(standin, c), (await readJson(c, clockBody)).forwardMs);
  });
  command('POST', '/orders/:order/expire', async (c) => {
    const order = orderOf(standin, c);
    await ageOrder(standin, order, Math.max(0, order.expires.getTime() - Date.now() + 1000));
  });
  return app;
}

/** Refuses a URL on another machine. Only the command line may set one. */
function ensureLoopback(url: string): string {
  ensure(
    URL.canParse(url) && /^http:\/\/(127(\.\d+){3}|\[::1\]|([\w.-]+\.)?localhost)(:\d+)?[/?][^#]*$/.test(url),
    'The Update URL must be an http URL on loopback, such as http://127.0.0.1:3000/update?order=',
  );
  return url;
}

/**
 * Makes an order older by moving its dates back, so that a shop which compares them with its own clock sees the same
 * age. Resolves once any change has been notified.
 */
async function ageOrder(standin: StandinState, order: Order, milliseconds: number): Promise<void> {
  const before = timeDependentState(standin, order);
  const earlier = (date: Date): Date => new Date(date.getTime() - milliseconds);
  Object.assign(order, { created: earlier(order.created), expires: earlier(order.expires) });
  for (const payment of order.payments) {
    payment.settled &&= earlier(payment.settled);
    for (const transfer of [...payment.captures, ...payment.refunds]) transfer.modified = earlier(transfer.modified);
  }
  if (timeDependentState(standin, order) !== before) await standin.notifier.notify(order);
}

/** Describes what time alone can change: whether the order has expired, and the states of its captures. */
function timeDependentState(standin: StandinState, { expires, payments }: Order): string {
  const captures = payments.flatMap((payment) => capturesOf(standin, payment).map(({ state }) => state));
  return String([expires.getTime() <= Date.now(), captures]);
}
