import { GiftShop } from '../../examples/gift-shop/server';

/** Makes a gift shop whose replies for one path go through `edit`. */
export const editing = (path, edit, Base = GiftShop) =>
  class extends Base {
    async reply(request) {
      const reply = await super.reply(request);
      return new URL(request.url, this.origin).pathname === path ? edit(reply, request, this) : reply;
    }
  };

export const replacing = (path, from, to, Base) =>
  editing(
    path,
    (reply) => {
      const body = reply.body?.replace(from, to);
      if (body === reply.body && body?.includes('Checking your card')) throw new Error(`No ${from} to replace`);
      return { ...reply, body };
    },
    Base,
  );

/** Makes a gift shop that gives the provider other return URLs, and answers the paths in `routes` with those handlers. */
export const returningTo = (returnUrl, routes = {}) =>
  class extends GiftShop {
    returnUrl(query) {
      return returnUrl(this.origin, query);
    }
    async reply(request) {
      const { pathname, search } = new URL(request.url, this.origin);
      return routes[pathname]?.(search, this.origin, request) ?? super.reply(request);
    }
  };

export const redirect = (location) => ({ status: 302, headers: { location } });
export const onHost = (origin, name) => origin.replace('gifts', name);

const formTo = (target, extra = '') => replacing('/checkout', '<form ', `${extra}<form target="${target}" `);

/** Shops without a fault, each named for how it differs from the gift shop. */
export const SOUND_SHOPS = {
  'makes a provider order per attempt': class extends GiftShop {
    needsOrder() {
      return true;
    }
  },

  'returns to another host name': returningTo((origin, query) => `${onHost(origin, 'pay')}/return?${query}`),

  'returns through several redirects': returningTo((origin, query) => `${onHost(origin, 'gate')}/first?${query}`, {
    '/first': (search, origin) => redirect(`${onHost(origin, 'login')}/second${search}`),
    '/second': (search, origin) => ({ body: `<meta http-equiv="refresh" content="0; url=${origin}/third${search}">` }),
    '/third': (search) => ({ body: `<script>location.replace('/return${search}')</script>` }),
  }),

  'returns into a single-page app': returningTo((origin, query) => `${origin}/app#/return?${query}`, {
    '/app': () => ({
      body: `<body><script>fetch(location.hash.slice(1)).then((answer) => answer.text()).then((page) => {
        document.body.innerHTML = page;
      })</script>`,
    }),
  }),

  'shows the paid order in place of a second checkout': GiftShop,

  'shows an empty basket in place of a second checkout': class extends GiftShop {
    inPlaceOfCheckout() {
      return { body: 'Your basket is empty' };
    }
  },

  'turns the first try of each notification away, and books from a queue': class extends GiftShop {
    isBusy = false;
    async reply(request) {
      if (request.url.startsWith('/hook')) this.isBusy = !this.isBusy;
      return request.url.startsWith('/hook') && this.isBusy ? { status: 503 } : super.reply(request);
    }
    async onNotification(sale) {
      setTimeout(() => this.update(sale).catch(() => {}), 300);
    }
  },

  'skips the fingerprint': replacing('/pay', "if (link('HIDDEN_IFRAME')?.parameters)", 'if (false)'),

  // The second challenge's frame replaces the first, whose request is aborted.
  'calls authenticate twice': replacing(
    '/pay',
    /(document.querySelector\('#frames'\).append.*)([\s\S]*)(proceed\(\[.*\]\);)/,
    `if (!hidden) document.querySelector('iframe:not([hidden])')?.remove(); $1$2$3$3`,
  ),

  'gives no return URLs, and waits in the opener': class extends formTo(
    '_blank',
    `<script>addEventListener('submit', () => setInterval(async () => {
      if (await (await fetch('/status' + location.search)).text() !== 'pending') location.assign('/order' + location.search);
    }, 100))</script>`,
  ) {
    returnUrl() {}
  },

  'opens the bank in a new tab': formTo('_blank'),

  'opens the bank in a frame': formTo('bank', '<iframe name="bank" width="600" height="500"></iframe>'),

  'opens the bank in a pop-up that closes itself': editing(
    '/return',
    (reply, { url }) => ({
      body: `<script>if (opener) { opener.postMessage('${url.replace('return', 'order')}', '*'); close(); }
        else location.replace('${url.replace('return', 'order')}')</script>`,
      status: reply.status,
    }),
    formTo(
      'bank',
      `<script>addEventListener('submit', () => open('', 'bank', 'width=500,height=600'));
      addEventListener('message', ({ data }) => location.assign(data))</script>`,
    ),
  ),
};
