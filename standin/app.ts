import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { html } from 'hono/html';
import { checkMerchantRequest } from './access';
import { playFaults } from './faults';
import { page } from './page';
import { Refusal } from './refusal';
import { authenticateRoutes } from './routes/authenticate';
import { automationRoutes } from './routes/automation';
import { bankPageRoutes } from './routes/bank-pages';
import { captureRoutes } from './routes/captures';
import { controlRoutes } from './routes/control';
import { menuRoutes } from './routes/menu';
import { orderRoutes } from './routes/orders';
import { paymentRoutes } from './routes/payments';
import { refundRoutes } from './routes/refunds';
import { scriptRoutes } from './routes/scripts';
import { shopperRoutes } from './routes/shoppers';
import { subscriptionRoutes } from './routes/subscriptions';
import { tokenRoutes } from './routes/tokens';
import { wayBackRoutes } from './routes/way-back';
import type { World } from './world';

const MERCHANT = '/ps/api/public/v1/merchants/:merchant';
const MERCHANT_ROUTES = [
  shopperRoutes,
  tokenRoutes,
  orderRoutes,
  paymentRoutes,
  subscriptionRoutes,
  captureRoutes,
  refundRoutes,
];

export function createApp(world: World): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.use((c, next) => {
    if (world.options.saysSo) c.header('Checkout-Standin', 'true');
    return next();
  });
  if (world.options.control) app.route('/_standin', controlRoutes(world));

  app.use(playFaults(world));
  app.use(`${MERCHANT}/*`, (c, next) => {
    checkMerchantRequest(world, c);
    return next();
  });
  for (const routes of MERCHANT_ROUTES) app.route(MERCHANT, routes(world));
  app.route('/', authenticateRoutes(world));
  app.route('/', scriptRoutes(world));
  app.route('/ps/menu', menuRoutes(world));
  app.route('/ps', wayBackRoutes(world));
  app.route('/ps_sim', automationRoutes(world));
  app.route('/ps_sim', bankPageRoutes(world));

  app.notFound((c) => c.json({ messages: ['No such route'] }, 404));
  app.onError((error, c) => {
    if (!(error instanceof Refusal)) return c.json({ messages: [`The stand-in failed: ${error.message}`] }, 500);
    const isShopper = c.req.header('sec-fetch-mode') === 'navigate';
    if (isShopper) return c.html(page('This did not work', undefined, html`<p>${error.message}</p>`), error.status);
    return c.json({ messages: error.messages }, error.status);
  });
  return app;
}
