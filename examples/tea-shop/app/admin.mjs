import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { adminOrderPage, loginPage, orderListPage } from './admin-pages.mjs';
import { cancelOverdueOrders } from './jobs.mjs';
import { enqueue, OPERATIONS } from './operations.mjs';
import { orders, ordersWith } from './orders.mjs';

/** @import { Order } from './orders.mjs' */

/** Anyone can read this password, which is one reason why the shop serves loopback only. */
const PASSWORD = 'earl-grey';
const PAGE_SIZE = 50;

/** @type {Set<string>} */
const logins = new Set();

/** @type {(number: string) => Order | undefined} */
const orderNumbered = (number) => [...orders.values()].find((order) => order.number === number);

export const admin = new Hono()
  .use(async (c, next) => {
    if (logins.has(getCookie(c, 'teastaff') ?? '')) return next();
    // The login form takes the place of the page that was asked for, and posts to that page.
    const { password } = await c.req.parseBody();
    if (password !== PASSWORD) return c.html(loginPage(password !== undefined));
    const login = randomUUID();
    logins.add(login);
    setCookie(c, 'teastaff', login, { httpOnly: true, sameSite: 'Strict', path: '/admin' });
    return c.redirect(c.req.path, 303);
  })
  .get('/', (c) => c.html(orderListPage([...orders.values()].slice(-PAGE_SIZE).reverse())))
  .get('/orders/:number', (c) => {
    const order = orderNumbered(c.req.param('number'));
    return order ? c.html(adminOrderPage(order, c.req.query('result'))) : c.notFound();
  })
  .post('/orders/:number', async (c) => {
    const order = orderNumbered(c.req.param('number'));
    const form = await c.req.parseBody();
    const operation = Object.entries(OPERATIONS).find(([name]) => name === form.operation)?.[1];
    if (!order || !operation) return c.notFound();
    const isQueued = enqueue(operation, order, Math.round(Number(form.amount) * 100));
    return c.redirect(`${c.req.path}?result=${isQueued ? 'queued' : 'refused'}`, 303);
  });

/** Lists orders for other programs, oldest first. It only reads, and has no login. */
export const api = new Hono().get('/orders', (c) => {
  const found = ordersWith(c.req.query('note'));
  return c.json(
    found.map(({ number, state, cents, attempts, invoices, shipped, refunded, holds }) => ({
      number,
      state,
      cents,
      attempts,
      invoices,
      shipped,
      refunded,
      holds,
    })),
  );
});

/** What only a test environment offers: it makes the orders with a note older, and runs the scheduled job. */
export const testHooks = new Hono().post('/age-orders', async (c) => {
  const { note = '', ms } = c.req.query();
  if (!(Number(ms) >= 0)) return c.text('Give ms, a number of milliseconds.', 400);
  for (const order of ordersWith(note)) order.attemptedAt -= Number(ms);
  await cancelOverdueOrders();
  return c.text('OK');
});
