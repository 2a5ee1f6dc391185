import { text } from 'node:stream/consumers';
import { listen } from '../../helpers/basics/listen';

const STAGES = {
  authorized: () => true,
  approved: ({ authorization }) => !authorization.confidence?.endsWith('_PENDING'),
  safe: (_payment, order) => order.considered_safe?.level === 'SAFE',
  captured: ({ captures = [] }) => captures.some(({ state }) => state === 'CAPTURED'),
};

/**
 * Starts a small sound shop with a back office, and returns its adapter, for the doctor's checks of an adapter.
 * `paysWhen` is what it really waits for, and `newOrderAfter` is `basket`, `attempt` or nothing. With `lagMs` it does
 * the work of notifications and staff from a queue.
 */
export async function orderShop(provider, { paysWhen = 'approved', newOrderAfter = '', lagMs = 0 } = {}) {
  const { baseUrl, merchantKey, username, password } = provider.account;
  const orders = [];
  const extras = new Map();
  const call = async (route, body = undefined) => {
    const response = await fetch(`${baseUrl}/ps/api/public/v1/merchants/${merchantKey}/${route}`, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Basic ${btoa(`${username}:${password}`)}`, 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    });
    return JSON.parse((await response.text()) || '{}');
  };
  const queue = (job) => (lagMs > 0 ? void setTimeout(job, lagMs) : job());
  const ordersOf = ({ reference }) => orders.filter((order) => order.reference === reference);
  const priceOf = ({ reference, amount }) => amount + (extras.get(reference) ?? 0);

  async function update(order) {
    const read = await call(`orders/${order.key}`);
    const paid = read.payments.find((one) => one.authorization.state === 'AUTHORIZED' && STAGES[paysWhen](one, read));
    if (order.state !== 'pending') return;
    if (paid) Object.assign(order, { state: 'paid', paymentId: paid.id });
    else if (read.payments.every(({ authorization }) => authorization.state === 'CANCELED')) order.state = 'canceled';
  }

  async function pay(checkout) {
    const { reference, currency, shopper, method } = checkout;
    let order = ordersOf(checkout).at(-1);
    const amount = newOrderAfter || !order ? priceOf(checkout) : order.amount;
    if (!order || newOrderAfter === 'attempt' || order.amount !== amount) {
      const id = `${reference}-${orders.length + 1}`;
      order = { id, reference, amount, currency, fulfilments: 0, shipped: false, refunded: 0, holds: {} };
      orders.push(order);
      const back = `${origin}/order?${id}`;
      const return_urls = { success: back, pending: back, canceled: back, error: back };
      const fields = { amount, currency, order_reference: id, description: 'Socks', language: 'en', return_urls };
      order.key = (await call('orders', { ...fields, billing_address_key: shopper.addressKey })).order_key;
      provider.onNotification(id, () => queue(() => update(order)));
    }
    order.state = 'pending';
    const { urls = [] } = await call(`orders/${order.key}/payments`, {
      method: method.toUpperCase().replace('-', '_'),
    });
    return urls.find(({ purpose }) => purpose === 'REDIRECT')?.url ?? `/order?${order.id}`;
  }

  const server = await listen(async (request, response) => {
    const [path, query] = request.url.split('?');
    if (path === '/pay') {
      const checkout = JSON.parse(new URLSearchParams(await text(request)).get('checkout'));
      return response.writeHead(303, { location: await pay(checkout) }).end();
    }
    const order = orders.find(({ id }) => id === query);
    if (order && lagMs === 0) await update(order);
    const form = '<form method="post" action="/pay"><input name="checkout"><button>Pay</button></form>';
    const reload = order?.state === 'pending' ? '<meta http-equiv="refresh" content="1">' : '';
    response.setHeader('content-type', 'text/html').end(order ? `${reload}<p class="${order.state}">Order</p>` : form);
  });
  const origin = `http://socks.localhost:${server.port}`;
  const refund = async (order, amount) => {
    await call(`orders/${order.key}/payments/${order.paymentId}/refunds`, { amount, currency: order.currency });
    order.refunded += amount;
  };
  const onOrder = (job) => async (_page, checkout, amount) => {
    await queue(() => job(ordersOf(checkout).at(-1), amount));
  };

  return {
    stop: server.stop,
    allOrders: orders,
    adapter: {
      methods: ['kbc'],
      // The shop runs already, and the harness asks only that this member exists.
      start: async () => server,
      async startCheckout(page, checkout) {
        await page.goto(origin);
        await page.locator('input').fill(JSON.stringify(checkout));
        const amount = newOrderAfter ? priceOf(checkout) : (ordersOf(checkout)[0]?.amount ?? priceOf(checkout));
        return { pay: page.locator('button'), price: { amount, currency: checkout.currency } };
      },
      orderKey: (_page, checkout) => ordersOf(checkout).at(-1).key,
      outcome: (page) =>
        Object.fromEntries(['paid', 'canceled', 'pending'].map((one) => [one, page.locator(`.${one}`)])),
      orders: async (checkout) =>
        ordersOf(checkout).map(({ key: _, reference: __, paymentId: ___, ...order }) => order),
      actions: { add: async (_page, { reference }) => extras.set(reference, 500) },
      backOffice: {
        ship: onOrder((order) => Object.assign(order, { shipped: true })),
        refund: onOrder(refund),
        cancel: onOrder(async (order) => {
          if (order.paymentId) await refund(order, order.amount);
          order.state = 'canceled';
        }),
      },
    },
  };
}
