import { randomUUID } from 'node:crypto';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { html } from 'hono/html';
import { listen } from '../helpers/basics/listen';
import type { Token } from '../helpers/provider/responses';
import type { Sandbox } from '../helpers/settings/sandbox-file';
import { type Basket, currentOrder, isOpen } from './basket';
import { stateOf } from './books';
import { Inbox, isAccepted, type UpdateAnswer } from './inbox';
import { contentSecurityPolicy, layout, orderPage } from './order-page';
import { type PaymentForm, startPayment, TOKEN_PREFIX } from './start-payment';

/** How often a waiting page's order is read when no notification comes. */
const POLL_MS = 500;

export interface ShopServer {
  /** On `shop.localhost`, which is a different site from `localhost` and `127.0.0.1`. Only browsers resolve it. */
  origin: string;
  updateUrl: string;
  /** By order reference. */
  baskets: Map<string, Basket>;
  inbox: Inbox;
  /** Handles a notification as if the Update URL had been called. */
  notify(reference: string): Promise<UpdateAnswer>;
  stop(): Promise<void>;
}

type Env = { Bindings: HttpBindings; Variables: { basket: Basket } };

/** Starts the reference shop. If `forward` is given, it handles each notification before the provider is answered. */
export async function startShopServer(
  sandbox: Sandbox,
  forward?: (reference: string) => Promise<UpdateAnswer>,
): Promise<ShopServer> {
  const baskets = new Map<string, Basket>();
  const inbox = new Inbox();
  const notify = async (reference: string): Promise<UpdateAnswer> => {
    const call = inbox.record(reference);
    call.answer = await (forward?.(reference) ?? onNotification(baskets, reference));
    return call.answer;
  };
  const app = new Hono<Env>()
    .get('/update', async (c) => {
      const reference = c.req.query('order') ?? '';
      // A call without a reference only checks that the Update URL can be reached.
      if (!reference) return c.text('OK');
      return isAccepted(await notify(reference)) ? c.text('OK') : c.text('The shop did not take it', 502);
    })
    .route('/orders/:reference', orderRoutes(baskets, inbox, sandbox))
    .notFound((c) => c.html(layout('Not found', html`<h1>We cannot find this order</h1>`), 404))
    .onError((error, c) => {
      c.get('basket')?.onFailure(error);
      const apology = html`<h1>Something went wrong</h1><p>Reload this page to see your order.</p>`;
      return c.html(layout('Error', apology), 502);
    });
  const { port, stop } = await listen(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  const updateUrl = `http://127.0.0.1:${port}/update?order=`;
  return { origin: `http://shop.localhost:${port}`, updateUrl, baskets, inbox, notify, stop };
}

async function onNotification(baskets: Map<string, Basket>, reference: string): Promise<UpdateAnswer> {
  const basket = [...baskets.values()].find(({ orders }) => orders.some((order) => order.reference === reference));
  if (!basket) return 200;
  return stateOf(basket).then(
    () => 200,
    () => 502,
  );
}

function orderRoutes(baskets: Map<string, Basket>, inbox: Inbox, sandbox: Sandbox): Hono<Env> {
  return new Hono<Env>()
    .use(async (c, next) => {
      // The reference is unguessable, so a shopper who comes back without cookies still finds the order.
      const basket = baskets.get(c.req.param('reference') ?? '');
      if (!basket) return c.notFound();
      c.set('basket', basket);
      c.header('Cache-Control', 'no-store');
      return next();
    })
    .on(['GET', 'POST'], '/', async (c) => {
      const basket = c.get('basket');
      const isOwner = basket.session === undefined || basket.session === getCookie(c, 'session');
      if (basket.session === undefined) {
        basket.session = getCookie(c, 'session') ?? randomUUID();
        setCookie(c, 'session', basket.session, { httpOnly: true, sameSite: 'Lax' });
      }
      const state = await stateOf(basket);
      const tokens = isOwner && basket.hasTokens && isOpen(basket) ? await savedBanks(basket) : [];
      c.header('Content-Security-Policy', contentSecurityPolicy(basket));
      return c.html(orderPage(basket, state, tokens, sandbox));
    })
    .post('/payments', async (c) => {
      const basket = c.get('basket');
      const form = await c.req.json<PaymentForm>();
      if (form.method?.startsWith(TOKEN_PREFIX) && getCookie(c, 'session') !== basket.session) return c.body(null, 403);
      if (basket.isCanceled) return c.body(null, 409);
      const browser = {
        shopper_ip: c.env.incoming.socket.remoteAddress ?? '127.0.0.1',
        accept: c.req.header('accept') ?? '*/*',
        user_agent: c.req.header('user-agent') ?? 'unknown',
      };
      const attempt = basket.attempts.get(form.form ?? '') ?? startPayment(basket, form, browser, sandbox);
      basket.attempts.set(form.form ?? '', attempt);
      return c.json(await attempt);
    })
    .post('/gift-wrap', (c) => {
      const basket = c.get('basket');
      if (isOpen(basket)) basket.giftWraps++;
      return c.redirect(basket.url, 303);
    })
    .post('/coupon', (c) => {
      const basket = c.get('basket');
      if (isOpen(basket)) basket.hasCoupon = true;
      return c.redirect(basket.url, 303);
    })
    .post('/authentication', async (c) =>
      c.json(c.get('basket').provider.simulator.stepAfterAuthentication(await c.req.text())),
    )
    .get('/settled', async (c) => {
      const basket = c.get('basket');
      const { reference } = basket.checkout;
      while (baskets.has(reference) && !c.env.incoming.socket.destroyed) {
        const notified = inbox.next(currentOrder(basket).reference, POLL_MS);
        if ((await stateOf(basket)) !== 'pending') return c.body(null, 204);
        await notified;
      }
      return c.notFound();
    });
}

async function savedBanks({ provider, checkout }: Basket): Promise<Token[]> {
  const tokens = await provider.listTokens(checkout.shopper.key);
  return tokens.filter(({ state, payment_method: method = 'IDEAL' }) => state === 'VALID' && method === 'IDEAL');
}
