import { giftShop } from '../../examples/gift-shop/shop';
import { PosterShop } from './after-sale-server';

const METHODS = { 'bank-transfer': 'BANK_TRANSFER', 'sepa-debit': 'SEPA_DIRECT_DEBIT' };

/**
 * Builds the poster shop's adapter, which is the same for its sound and faulty variants. `paidWhen` is what the merchant
 * declares. With `hasOnlyBooks` it is an adapter of release 94c487b, whose `amount` is the order's total.
 */
export function posterShop({ Server = PosterShop, paidWhen, hasOnlyBooks = false } = {}) {
  let server: PosterShop;
  let backOffice = '';
  const pageUrl = (path, query) => `${server.origin}/${path}?${new URLSearchParams(query)}`;
  const admin = (path, query) => fetch(`${backOffice}/admin${path}?${new URLSearchParams(query)}`);
  const ordersOf = async ({ reference }) => (await admin('', { reference })).json();
  const operation =
    (name) =>
    async (_page, { reference }, amount) => {
      const response = await admin(`/${name}`, { reference, amount });
      if (response.status >= 500) throw new Error(await response.text());
      return response.ok;
    };

  const storefront = {
    name: 'Poster shop',
    methods: ['card', 'kbc', 'cbc', 'ideal', ...Object.keys(METHODS)],
    outcome: giftShop().outcome,
    openOrder: (page, { reference }) => page.goto(pageUrl('order', { reference })),
    actions: {
      'add-to-basket': (page, { reference }) => page.goto(pageUrl('add', { reference })),
      'use-coupon': (page, { reference }) => page.goto(pageUrl('coupon', { reference })),
    },

    async start(account) {
      server = new Server(account);
      backOffice = await server.listen();
      return { updateUrl: `${backOffice}/hook?reference=`, stop: () => server.close() };
    },

    async startCheckout(page, { reference, amount, currency, shopper, method, card }) {
      const customer = `${shopper.firstName} ${shopper.lastName}`;
      await page.goto(pageUrl('checkout', { reference, amount, currency, customer, address: shopper.addressKey }));
      await page.locator('#method').selectOption(card?.brand ?? METHODS[method] ?? method.toUpperCase());
      const fields = card ? { cardnumber: card.number, ...card.expiry, cvc: card.securityCode } : {};
      for (const [id, value] of Object.entries(fields)) await page.locator(`#${id}`).fill(value);
      return { pay: page.locator('#buy'), price: { amount: Number(await page.textContent('#due')), currency } };
    },

    orderKey: async (_page, checkout) => (await ordersOf(checkout)).at(-1)?.attempts.at(-1)?.key ?? '',
  };

  const books = async (checkout) => {
    const order = (await ordersOf(checkout)).at(-1);
    const state = ['refunded', 'disputed'].includes(order?.state) ? 'canceled' : order?.state;
    return order && { state, amount: order.total, currency: order.currency, fulfilments: order.invoices };
  };
  if (hasOnlyBooks) return { ...storefront, books };

  return {
    ...storefront,
    paidWhen,
    async passTime({ reference }, ms) {
      const response = await fetch(`${backOffice}/cron?${new URLSearchParams({ reference, ms })}`);
      if (!response.ok) throw new Error(await response.text());
    },
    backOffice: { ship: operation('ship'), cancel: operation('cancel'), refund: operation('refund') },
    orders: async (checkout) =>
      (await ordersOf(checkout)).map(({ id, state, amount, currency, invoices, shipped, refunded, holds }) => {
        return { id, state, amount, currency, fulfilments: invoices, shipped, refunded, holds };
      }),
  };
}
