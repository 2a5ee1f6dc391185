import { getConnInfo } from '@hono/node-server/conninfo';
import { Hono } from 'hono';
import { html } from 'hono/html';
import { COUPON, sessionOf, TEAS } from './basket.mjs';
import { addAttempt, lastOrderOf, orderFor, orders } from './orders.mjs';
import { cataloguePage, checkoutPage, orderPage, page } from './pages.mjs';
import { startPayment } from './provider.mjs';
import { syncOrder } from './sync.mjs';

/** @import { Context } from 'hono' */
/** @import { Link } from './provider.mjs' */
/** @typedef {{ token: string, urls: Link[] }} Placed */

/** By form key, so that a form that is sent twice places one order. @type {Map<string, Promise<Placed>>} */
const placed = new Map();

/** @type {(c: Context, form: Record<string, string>) => Promise<Placed>} */
async function place(c, { name = '', email = '', country = '', note = '', method, brand, card }) {
  const order = orderFor(sessionOf(c), { name, email, country, note });
  const { orderKey, menuUrl } = await addAttempt(order, new URL(c.req.url).origin);
  const { token } = order;
  if (method !== 'card' && method !== 'ideal')
    return { token, urls: [{ purpose: 'REDIRECT', method: 'GET', url: menuUrl }] };
  const browser = {
    shopper_ip: getConnInfo(c).remote.address,
    accept: c.req.header('accept'),
    user_agent: c.req.header('user-agent')?.slice(0, 255),
  };
  const details = { browser_information: browser, encrypted_card_details: { data: card } };
  const cardPayment = { method: brand, card_details: details };
  const { urls = [] } = await startPayment(orderKey, method === 'card' ? cardPayment : { method: 'IDEAL' });
  return { token, urls };
}

export const storefront = new Hono()
  .get('/', (c) => c.html(cataloguePage))
  .post('/basket', async (c) => {
    const { tea } = await c.req.parseBody();
    const session = sessionOf(c);
    session.teas.push(...TEAS.filter(({ name }) => name === tea));
    // A changed basket needs a new order.
    session.orderToken = undefined;
    return c.redirect('/checkout', 303);
  })
  .post('/coupon', async (c) => {
    const { code } = await c.req.parseBody();
    if (code !== COUPON.code) return c.html(page('We do not know that coupon', html``), 422);
    const session = sessionOf(c);
    if (!session.hasCoupon) Object.assign(session, { hasCoupon: true, orderToken: undefined });
    return c.redirect('/checkout', 303);
  })
  .get('/checkout', (c) => {
    const session = sessionOf(c);
    // This URL may be stale: the order may have been paid in another tab since.
    const wasCanceled = c.req.query('payment') === 'canceled';
    const latest = orders.get(session.orderTokens.at(-1) ?? '');
    if (wasCanceled && latest?.paidBy) return c.redirect(`/orders/${latest.token}`);
    return c.html(checkoutPage(session, wasCanceled));
  })
  .post('/checkout', async (c) => {
    /** @type {Record<string, string>} */
    const form = await c.req.json();
    if (sessionOf(c).teas.length === 0) return c.text('Your basket is empty.', 409);
    const placing = placed.get(form.formKey ?? '') ?? place(c, form);
    placed.set(form.formKey ?? '', placing);
    return c.json(await placing);
  })
  .get('/payment/result/:token', (c) => {
    const order = orders.get(c.req.param('token'));
    const attempt = order?.attempts.find(({ reference }) => reference === c.req.query('order_reference'));
    if (attempt && c.req.query('status')?.startsWith('canceled')) attempt.wasLeft = true;
    return order ? c.redirect(`/orders/${order.token}`) : c.notFound();
  })
  .get('/payment/notification', async (c) => {
    const reference = c.req.query('order_reference');
    const order = [...orders.values()].find(({ attempts }) =>
      attempts.some((attempt) => attempt.reference === reference),
    );
    if (order) await syncOrder(order);
    return c.text('OK');
  })
  .get('/orders/last', (c) => {
    const token = lastOrderOf(sessionOf(c), c.req.query('note'))?.token;
    return token ? c.redirect(`/orders/${token}`) : c.html(page('You have no order yet', html``));
  })
  .get('/orders/:token', async (c) => {
    const order = orders.get(c.req.param('token'));
    if (!order) return c.notFound();
    // If the provider fails, the shopper is shown the shop's own record.
    const { state, isClosed } = await syncOrder(order).catch(() => order);
    if (c.req.header('accept') === 'application/json') return c.json({ state });
    return state === 'canceled' && !isClosed ? c.redirect('/checkout?payment=canceled') : c.html(orderPage(order));
  });
