import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as pause } from 'node:timers/promises';
import { Gateway } from '../../examples/gift-shop/gateway';

const NAMES = { 'bank-transfer': 'BANK_TRANSFER', 'sepa-debit': 'SEPA_DIRECT_DEBIT', kbc: 'KBC' };
const SLOW_MS = 300;

const redirect = (location) => ({ status: 303, headers: { location } });
const page = (body) => ({ headers: { 'content-type': 'text/html' }, body });

/** Starts the payment itself, and shows the order as pending. It counts it as paid once the money is there. */
export class TransferShop {
  sales = new Map();

  constructor(
    account,
    readonly origin,
  ) {
    this.gateway = new Gateway(account);
  }

  async reply({ pathname, searchParams: query }) {
    const reference = query.get('reference');
    if (pathname === '/checkout' && !this.sales.has(reference))
      this.sales.set(reference, { reference, amount: Number(query.get('amount')), state: 'pending', fulfilments: 0 });
    const sale = this.sales.get(reference);
    if (!sale) return {};
    if (pathname === '/hook') return this.onNotification(sale).then(() => ({}));
    if (pathname === '/pay') return this.pay(sale, NAMES[query.get('method')]);
    if (pathname === '/checkout' && !sale.isPlaced) return page(this.form(`/pay?${query}`));
    return page(`<h1 class="${sale.state}">${sale.state}</h1>`);
  }

  form(action) {
    return `<form method="post" action="${action}"><button>Pay</button></form>`;
  }

  orderUrl({ reference }) {
    return `${this.origin}/order?reference=${reference}`;
  }

  async createOrder(sale) {
    const { reference, amount } = sale;
    const order = { order_reference: reference, amount, currency: 'EUR', description: 'Tickets', language: 'en' };
    const created = await this.gateway.call('orders', { ...order, email: 'a@example.com', country: 'BE' });
    sale.key = created.order_key;
    return created;
  }

  async pay(sale, method) {
    await this.createOrder(sale);
    const started = await this.gateway.call(`orders/${sale.key}/payments`, { method });
    sale.isPlaced = true;
    return this.afterStart(sale, started);
  }

  afterStart(sale, { urls }) {
    return redirect(urls?.[0].url ?? this.orderUrl(sale));
  }

  isPaid({ authorization }) {
    return authorization.confidence === 'ACQUIRER_APPROVED';
  }

  async onNotification(sale) {
    const { payments = [] } = await this.gateway.call(`orders/${sale.key}`);
    if (sale.state !== 'paid' && payments.some(this.isPaid)) Object.assign(sale, { state: 'paid', fulfilments: 1 });
  }
}

/** Says pending as soon as Pay is clicked, before it has an order. Notifications go on a queue. */
export class ScriptShop extends TransferShop {
  form(action) {
    const click = `fetch('${action}', { method: 'POST' }); document.body.innerHTML = '<h1 class=pending>pending</h1>'`;
    return `<button onclick="${click}; history.replaceState(null, '', location.href.replace('checkout', 'order'))">Pay</button>`;
  }

  async pay(sale, method) {
    await pause(SLOW_MS);
    return super.pay(sale, method);
  }

  async onNotification(sale) {
    pause(SLOW_MS).then(() => super.onNotification(sale));
  }
}

/** Answers Pay with instructions that match none of the adapter's outcomes. */
export class InstructionsShop extends TransferShop {
  afterStart(_sale, { id }) {
    return page(`<p>Transfer the amount, and mention ${id}.</p>`);
  }
}

/** Sends the shopper to the menu. Its success URL leads nowhere, as a transfer has to end on the pending one. */
export class MenuShop extends TransferShop {
  async pay(sale, method) {
    const menu = new URL((await this.createOrder(sale)).url);
    menu.searchParams.set('return_url_success', `${this.origin}/nowhere`);
    menu.searchParams.set('return_url_pending', this.orderUrl(sale));
    if (method !== 'KBC') menu.search += `&default_pm=${method}&default_act=yes`;
    return redirect(menu.href);
  }
}

/** Faulty: its queue takes AUTHORIZED for paid. */
export class HastyShop extends ScriptShop {
  isPaid({ authorization }) {
    return authorization.state === 'AUTHORIZED';
  }
}

/** Faulty: takes a notification of an order that is placed for a repeat. */
export class DeafShop extends TransferShop {
  async onNotification(sale) {
    if (!sale.isPlaced) await super.onNotification(sale);
  }
}

/** Faulty: Pay starts no payment. */
export class IdleShop extends TransferShop {
  async pay(sale) {
    await this.createOrder(sale);
    return page('<p>Thank you.</p>');
  }
}

let current: TransferShop;
let running: { account: unknown; origin: string };

/** Chooses the shop that answers from now on. */
export function switchTo(Server) {
  current = new Server(running.account, running.origin);
}

/** The adapter of all these shops. */
export const transferShop = (methods = Object.keys(NAMES)) => ({
  methods,
  paidWhen: 'approved',

  async start(account) {
    const server = createServer(async (request, response) => {
      const { status = 200, headers, body } = await current.reply(new URL(request.url, running.origin));
      response.writeHead(status, { 'cache-control': 'no-store', ...headers }).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address();
    running = { account, origin: `http://tickets.localhost:${port}` };
    switchTo(TransferShop);
    return {
      updateUrl: `http://127.0.0.1:${port}/hook?reference=`,
      stop: async () => server.close().closeAllConnections(),
    };
  },

  async startCheckout(tab, { reference, amount, method }) {
    await tab.goto(`${running.origin}/checkout?${new URLSearchParams({ reference, amount, method })}`);
    return { pay: tab.getByRole('button') };
  },

  orderKey: (_tab, { reference }) => current.sales.get(reference).key ?? '',
  outcome: (tab) => ({
    paid: tab.locator('.paid'),
    canceled: tab.locator('.canceled'),
    pending: tab.locator('.pending'),
  }),
  openOrder: (tab, checkout) => tab.goto(current.orderUrl(checkout)),

  async books({ reference }) {
    const { state, amount, fulfilments } = current.sales.get(reference) ?? {};
    return state && { state, amount, currency: 'EUR', fulfilments };
  },
});
