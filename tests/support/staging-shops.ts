import { once } from 'node:events';
import { appendFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { GiftShop } from '../../examples/gift-shop/server';
import { giftShop } from '../../examples/gift-shop/shop';
import { certificateFor } from './network';
import { editing, replacing } from './sound-shops';

export const LOGIN = { username: 'staging-user', password: 'staging-Pa55word' };
export const HEADERS = { 'x-staging-key': 'key-of-the-staging-shop' };

const OFFLINE_PAGE = `new Response('Offline <script>ononline = () => location.reload()</script>', { headers: { 'content-type': 'text/html' } })`;
/** The source of service workers, by what each does. */
export const WORKERS = {
  'passes requests on': 'onfetch = (event) => event.respondWith(fetch(event.request));',
  'has an offline page': `onfetch = (event) => event.respondWith(fetch(event.request).catch(() => ${OFFLINE_PAGE}));`,
  'uses navigation preload': `addEventListener('activate', (event) => event.waitUntil(registration.navigationPreload.enable()));
    onfetch = (event) => event.respondWith((async () => (await event.preloadResponse) ?? fetch(event.request))());`,
};

/** Makes a shop with a service worker. Its Pay button is enabled once that controls the page. */
export const withWorker = (source, Base = GiftShop) =>
  class extends Base {
    async reply(request) {
      const body = `addEventListener('activate', (event) => event.waitUntil(clients.claim())); ${source}`;
      if (request.url === '/sw.js') return { headers: { 'content-type': 'text/javascript' }, body };
      const reply = await super.reply(request);
      if (!request.url.startsWith('/checkout') || !reply.body) return reply;
      const script = `<script>const { serviceWorker } = navigator;
        document.forms[0].hidden = !serviceWorker.controller;
        serviceWorker.oncontrollerchange = () => (document.forms[0].hidden = false);
        serviceWorker.register('/sw.js')</script>`;
      return { ...reply, body: reply.body + script };
    }
  };

/** Makes a shop that adds a line to returns.log for each return that it gets. */
export const loggingReturns = (Base = GiftShop) =>
  class extends Base {
    reply(request) {
      const { url, headers } = request;
      const line = { cookie: headers.cookie, isPreload: 'service-worker-navigation-preload' in headers };
      if (url.startsWith('/return'))
        appendFileSync('returns.log', `${JSON.stringify({ ...line, title: titleOf() })}\n`);
      return super.reply(request);
    }
  };

const titleOf = () => require('@playwright/test').test.info().title;

/** Serves browsers over https, behind Basic authentication and a header. Its Pay button asks for confirmation. */
export class StagingShop extends withWorker(WORKERS['passes requests on']) {
  async listen() {
    const backOffice = await super.listen();
    this.gate = createServer(certificateFor('localhost'), (request, response) => {
      const { headers } = request;
      if (headers.authorization !== `Basic ${btoa(`${LOGIN.username}:${LOGIN.password}`)}`)
        return response.writeHead(401, { 'www-authenticate': 'Basic realm="staging"' }).end('Log in');
      if (headers['x-staging-key'] !== HEADERS['x-staging-key']) return response.writeHead(403).end('No key');
      return this.server.emit('request', request, response);
    });
    await once(this.gate.listen(Number(process.env.STAGING_PORT ?? 0), '127.0.0.1'), 'listening');
    this.origin = `https://gifts.localhost:${this.gate.address().port}`;
    return backOffice;
  }

  async reply(request) {
    const reply = await super.reply(request);
    return { ...reply, body: reply.body?.replace('<form ', `<form onsubmit="return confirm('Pay now?')" `) };
  }

  close() {
    this.gate.close().closeAllConnections();
    return super.close();
  }
}

/** The staging shop's adapter. It opens an order by a URL that is relative to `baseURL`. */
export const stagingShop = () => ({
  ...giftShop(StagingShop),
  openOrder: (page, { reference }) => page.goto(`/order?${new URLSearchParams({ reference })}`),
});

const hasLogin = ({ headers }) => Boolean(headers.cookie?.includes('login=anna'));
const refusing = (isRefused, reply) =>
  class extends GiftShop {
    reply(request) {
      return isRefused(request) ? Promise.resolve(reply) : super.reply(request);
    }
  };

export const LOGGED_IN = {
  cookies: [{ name: 'login', value: 'anna', domain: 'gifts.localhost', path: '/', expires: -1, sameSite: 'Lax' }],
  origins: [],
};
/** Has the fault that its return page works only for a shopper who is logged in. */
export const ReturnNeedsLogin = refusing((request) => request.url.startsWith('/return') && !hasLogin(request), {
  status: 403,
  body: 'Log in first',
});
/** Is sound, and lets no browser in without a cookie. */
export const BehindCookie = refusing((request) => !/^\/(hook|back-office)/.test(request.url) && !hasLogin(request), {
  status: 403,
  body: 'No access',
});

export const NeverReturns = refusing(({ url }) => url.startsWith('/return'), new Promise(() => {}));
export const BlocksBank = editing('/pay', (reply) => ({
  ...reply,
  headers: { 'content-security-policy': "form-action 'self'" },
}));
export const HidesPay = replacing('/checkout', '<button id="buy"', '<button hidden id="buy"');

/** Makes a single-page app, which has its return in the fragment and then changes its address. */
export const singlePage = (Base = GiftShop) =>
  class extends Base {
    returnUrl(query) {
      return `${this.origin}/app#/return?${query}`;
    }
    async reply(request) {
      if (request.url !== '/app') return super.reply(request);
      return {
        body: `<body><script>fetch(location.hash.slice(1)).then((answer) => answer.text()).then((page) => {
          history.replaceState(null, '', location.hash.replace('#/return', '/order'));
          document.body.innerHTML = page;
        })</script>`,
      };
    }
  };
