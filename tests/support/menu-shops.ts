import { editing, redirect } from './sound-shops';

const FRAME = '<iframe name="menu" width="600" height="600"></iframe>';

/**
 * Makes a gift shop that sends every payment to the hosted menu.
 * `onUrl` moves its return URLs from the order to the menu's URL, and `acts` adds default_pm and default_act.
 */
export const menuShop = ({ onUrl = false, acts = false, target = '_self' } = {}) =>
  class extends editing('/checkout', (reply) => ({
    ...reply,
    body: reply.body.replace('<form ', `${target === 'menu' ? FRAME : ''}<form target="${target}" `),
  })) {
    orders = new Map();

    constructor(account) {
      super(account);
      const call = this.gateway.call.bind(this.gateway);
      this.gateway.call = async (route, body) => {
        if (route !== 'orders') return call(route, body);
        const created = await call(route, onUrl ? { ...body, return_urls: undefined } : body);
        this.orders.set(created.order_key, { url: created.url, returnUrls: body.return_urls });
        return created;
      };
    }

    async pay(sale, form) {
      const { url, returnUrls } = this.orders.get(sale.orders.at(-1).key);
      const menu = new URL(url);
      for (const [kind, back] of Object.entries(onUrl ? returnUrls : {}))
        menu.searchParams.set(`return_url_${kind}`, back);
      if (acts) menu.search += `&default_pm=${form.get('method')}&default_act=yes`;
      Object.assign(sale, { status: 'pending', isGivenUp: false });
      return redirect(menu.href);
    }

    // A return after a refusal cancels the sale. So a flow that pays another way in the menu fails if it returns first.
    async onReturn(sale) {
      await super.onReturn(sale);
      sale.isGivenUp = sale.status === 'canceled';
    }

    statusFrom(attempts, { isGivenUp }) {
      if (isGivenUp) return 'canceled';
      const states = attempts.map(({ authorization }) => authorization.state);
      if (states.includes('AUTHORIZED')) return 'paid';
      return states.length > 0 && states.every((state) => state === 'CANCELED') ? 'canceled' : 'pending';
    }
  };

const isMenu = ({ route }) => route === 'GET /ps/menu';
const page = (body) => ({ status: 200, headers: { 'content-type': 'text/html' }, body });

/** Menus unlike the stand-in's, for a proxy to play. */
export const MENUS = {
  /** An empty page, which does not even redirect a paid order. */
  blank: (call, forward) => (isMenu(call) ? page('') : forward()),

  /** A menu that redirects to another URL, then renders and navigates by script. Its link back has no href. */
  async scripted(call, forward) {
    if (isMenu(call)) return redirect(`/pay/app?${Buffer.from(call.url).toString('hex')}`);
    if (call.route !== 'GET /pay/app') return forward();
    const { headers, body } = await forward({ ...call, url: Buffer.from(call.url.split('?')[1], 'hex').toString() });
    const back = JSON.stringify(/class="backBtn" href="(.*?)"/.exec(body)?.[1].replaceAll('&amp;', '&'));
    const build = headers.location
      ? `location.assign(${JSON.stringify(headers.location)})`
      : `document.body.innerHTML = '<p class="result paid">Paid</p><span id="winkel">Naar de winkel</span>';
        winkel.onclick = () => location.assign(${back})`;
    return page(`<body><script>fetch('/pay/settings').then(() => { ${build} })</script>`);
  },
};
