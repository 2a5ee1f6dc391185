// A shop that is built as CM.com's Magento plugin is. It knows nothing of the harness, and keeps everything in memory.
import { readFileSync } from 'node:fs';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { admin, api, testHooks } from './admin.mjs';
import { scheduleJobs } from './jobs.mjs';
import { isConfigured } from './provider.mjs';
import { storefront } from './storefront.mjs';

if (!isConfigured) {
  console.error(
    'Set CHECKOUT_BASE_URL, CHECKOUT_MERCHANT_KEY, CHECKOUT_USERNAME and CHECKOUT_PASSWORD, as the standin command prints them.',
  );
  process.exit(2);
}

const app = new Hono()
  .use((c, next) => {
    c.header('Cache-Control', 'no-store');
    return next();
  })
  .route('/', storefront)
  .route('/admin', admin)
  .route('/api', api)
  .route('/test', testHooks)
  .onError((error, c) => c.text(error.message, 502));

for (const [name, type] of Object.entries({ 'checkout.mjs': 'text/javascript', 'shop.css': 'text/css' })) {
  const content = readFileSync(new URL(`static/${name}`, import.meta.url), 'utf8');
  app.get(`/static/${name}`, (c) => c.body(content, 200, { 'Content-Type': type }));
}

const options = {
  hostname: '127.0.0.1',
  port: Number(process.env.PORT ?? 8080),
  serverOptions: { keepAliveTimeout: 600_000 },
};
const server = serve({ fetch: app.fetch, ...options }, ({ port }) => console.log(`http://tea.localhost:${port}`));
server.on('error', (error) => {
  console.error(`${error.message}. Set PORT to a free port.`);
  process.exit(2);
});
scheduleJobs();
process.on('disconnect', () => process.exit());
