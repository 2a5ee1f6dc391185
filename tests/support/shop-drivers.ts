import { giftShop } from '../../examples/gift-shop/shop';
import { passTime, orders as teaOrders } from '../../examples/tea-shop/back-office';
import { launch } from '../../examples/tea-shop/process';
import { ProviderClient } from '../../helpers/provider/client';
import { SAMPLE_PERSON } from '../../helpers/provider/sample-data';
import { cancel, orderOf, refund, ship } from '../../shop/back-office';
import { currentOrder, newBasket } from '../../shop/basket';
import { startShopServer } from '../../shop/server';
import { MENU, startPayment } from '../../shop/start-payment';

// Each driver works one shop without a browser. `open` starts a purchase, whose `attempt` goes as far as the hosted
// menu and returns the provider's order key. `staff` returns false if the shop refuses.

export async function referenceDriver(_account, connection) {
  const server = await startShopServer(connection.sandbox);
  const provider = new ProviderClient(connection);
  const browser = { accept: '', user_agent: '' };
  return {
    ...server,
    async open(reference, { address_key: addressKey }, capturesByHand) {
      const shopper = { ...SAMPLE_PERSON, addressKey };
      const checkout = { reference, amount: 1340, currency: 'EUR', description: 'Tea', shopper };
      const url = `${server.origin}/orders/${reference}`;
      const basket = newBasket({ checkout, url, provider, capturesByHand, onFailure() {} });
      server.baskets.set(reference, basket);
      const visit = (path, method) =>
        fetch(url.replace('shop.localhost', '127.0.0.1') + path, { method, redirect: 'manual' });
      const submit = (form) => startPayment(basket, form, browser, connection.sandbox);
      return {
        url,
        submit,
        useCoupon: () => visit('/coupon', 'POST'),
        async attempt() {
          await submit({ method: MENU });
          return currentOrder(basket).key;
        },
        orders: async () => [orderOf(basket)],
        staff: (operation, amount) => ({ ship, cancel, refund })[operation](basket, amount),
        heading: async () => headingOf(await visit('')),
      };
    },
  };
}

export async function teaDriver(account) {
  const shop = await launch(account);
  const { origin } = new URL(shop.updateUrl);
  return {
    ...shop,
    async open(reference) {
      const cookies = [];
      const post = async (path, body) => {
        const headers = { cookie: cookies.join('; ') };
        const response = await fetch(origin + path, { method: 'POST', body, headers, redirect: 'manual' });
        cookies.push(...response.headers.getSetCookie().map((cookie) => cookie.split(';')[0]));
        return response;
      };
      const submit = (path, fields) => post(path, new URLSearchParams(fields));
      const listed = async () => (await fetch(`${origin}/api/orders?note=${reference}`)).json();
      await submit('/basket', { tea: 'Sencha' });
      let token = '';
      return {
        submit,
        useCoupon: () => submit('/coupon', { code: 'WELCOME' }),
        async attempt() {
          const customer = { name: 'A Shopper', email: 'a@example.com', country: 'BE', note: reference };
          const placed = await post('/checkout', JSON.stringify({ ...customer, formKey: crypto.randomUUID() }));
          ({ token } = await placed.json());
          return (await listed()).at(-1).attempts.at(-1).orderKey;
        },
        orders: () => teaOrders({ reference }),
        passTime: (ms) => passTime({ reference }, ms),
        async staff(operation, amount = 0) {
          await submit('/admin', { password: 'earl-grey' });
          const [{ number }] = await listed();
          const { headers } = await submit(`/admin/orders/${number}`, { operation, amount: amount / 100 });
          return headers.get('location').endsWith('queued');
        },
        heading: async () => headingOf(await fetch(`${origin}/orders/${token}`)),
      };
    },
  };
}

const headingOf = async (response) => /<h1>(.*?)<\/h1>/.exec(await response.text())[1];

export async function giftDriver(account) {
  const shop = giftShop();
  const running = await shop.start(account);
  return {
    ...running,
    open: (reference, { shopper_key: shopper, address_key: address }) => ({
      async attempt() {
        const query = new URLSearchParams({ reference, amount: 1340, currency: 'EUR', shopper, address });
        await fetch(new URL(`/checkout?${query}`, running.updateUrl), { redirect: 'manual' });
        return shop.orderKey(undefined, { reference });
      },
      orders: async () => [await shop.books({ reference })],
    }),
  };
}
