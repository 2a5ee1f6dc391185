import type { HttpBindings } from '@hono/node-server';
import { Hono } from 'hono';
import { html } from 'hono/html';
import { HttpError } from './errors';
import { injectFaults } from './faults';
import { page } from './page';
import { checkMerchantRequest } from './request';
import { authenticateRoutes } from './routes/authenticate';
import { automationRoutes } from './routes/automation';
import { bankPageRoutes, returnFromBankRoutes } from './routes/bank-pages';
import { controlRoutes } from './routes/control';
import { menuRoutes } from './routes/menu';
import { orderRoutes } from './routes/orders';
import { paymentRoutes } from './routes/payments';
import { scriptRoutes } from './routes/scripts';
import { shopperRoutes } from './routes/shoppers';
import { subscriptionRoutes } from './routes/subscriptions';
import type { StandinState } from './state';
import { watchShop } from './watch-shop';

const MERCHANT = '/ps/api/public/v1/merchants/:merchant';
const MERCHANT_ROUTES = [shopperRoutes, orderRoutes, paymentRoutes, subscriptionRoutes];

export function createApp(standin: StandinState): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.use((c, next) => {
    if (standin.options.identifiesItself) c.header('Checkout-Standin', 'true');
    return next();
  });
  if (standin.options.control) app.route('/_standin', controlRoutes(standin));

  app.use(injectFaults(standin));
  app.use(`${MERCHANT}/*`, (c, next) => {
    checkMerchantRequest(standin, c);
    return next();
  });
  if (standin.options.control) app.use(`${MERCHANT}/*`, watchShop(standin));
  for (const routes of MERCHANT_ROUTES) app.route(MERCHANT, routes(standin));
  app.route('/', authenticateRoutes(standin));
  app.route('/', scriptRoutes(standin));
  app.route('/ps/menu', menuRoutes(standin));
  app.route('/ps', returnFromBankRoutes(standin));
  app.route('/ps_sim', automationRoutes(standin));
  app.route('/ps_sim', bankPageRoutes(standin));

  app.notFound((c) => c.json({ messages: ['No such route'] }, 404));
  app.onError((error, c) => {
    if (!(error instanceof HttpError)) return c.json({ messages: [`The stand-in failed: ${error.message}`] }, 500);
    const isShopper = c.req.header('sec-fetch-mode') === 'navigate';
    if (isShopper) return c.html(page('This did not work', undefined, html`<p>${error.message}</p>`), error.status);
    return c.json({ messages: error.messages }, error.status);
  });
  return app;
}
