import { wooCommerce } from '../../fixtures/woocommerce';
import { siteOf } from '../../fixtures/woocommerce/site-of';
import { settings } from '../../helpers/settings/settings';
import { test as base, expect } from '../support/fixtures';
import { CHECKOUT, orderWith, PASSWORD, paidOrderWith, restError, startSite } from '../support/woocommerce-site';

const test = base.extend({
  /** Makes the adapter for a site with these orders. */
  shopWith: ({ stopAfterTest }, use) =>
    use(async (orders, more = {}, routes = {}) => {
      const { options, calls } = stopAfterTest(await startSite({ 'GET /wc/v3/orders': orders, ...routes }));
      const posts = () =>
        calls.filter(({ body }) => body).map(({ route, body }) => [route.slice('POST /'.length), body]);
      return { shop: wooCommerce({ ...options, ...more }), calls, posts };
    }),
});

test("orders are searched by the reference, without drafts and other shoppers' orders", async ({ shopWith }) => {
  const lowerCased = { email: `a+${CHECKOUT.reference.toLowerCase()}@example.com` };
  const { shop, calls } = await shopWith([
    orderWith({ id: 28, number: '28', status: 'failed', billing: lowerCased }),
    orderWith({ id: 29, number: '29', billing: { email: 'other@example.com' } }),
    paidOrderWith(),
    orderWith({ id: 31, number: '31', status: 'checkout-draft' }),
  ]);

  expect(await shop.orders(CHECKOUT)).toMatchObject([
    { id: '28', state: 'canceled', fulfilments: 0 },
    { id: '30', state: 'paid', fulfilments: 1 },
  ]);
  expect(calls[0].query).toMatchObject({ search: CHECKOUT.reference, order: 'asc' });
});

test("the order key is the latest order's", async ({ shopWith }) => {
  const withKey = (id, value) => orderWith({ id, meta_data: [{ key: '_cm_key', value }] });
  const { shop } = await shopWith([withKey(29, 'OLD'), withKey(30, 'NEW')], { orderKeyMeta: '_cm_key' });

  expect(await shop.orderKey(undefined, CHECKOUT)).toBe('NEW');
});

for (const [orderKeyMeta, message] of [
  [undefined, '[set-up] The gateway "cm_ideal" does not use the hosted menu, so wooCommerce() needs orderKeyMeta.'],
  ['_key', '[set-up] Order 30 has no meta "_key". Correct orderKeyMeta'],
]) {
  test(`with orderKeyMeta ${orderKeyMeta}, orderKey names the option`, async ({ shopWith }) => {
    const { shop } = await shopWith([orderWith()], { orderKeyMeta });

    await expect(shop.orderKey(undefined, CHECKOUT)).rejects.toThrow(message);
  });
}

const ORDER = 'wc/v3/orders/30';
const refundOf = (amount) => [`${ORDER}/refunds`, { amount, api_refund: true }];
const to = (status) => [ORDER, { status }];

for (const [operation, what, order, expected, more] of [
  ['ship', 'a paid order', paidOrderWith(), [to('completed')]],
  ['ship', 'an unpaid order', orderWith({ status: 'on-hold' }), []],
  [
    'ship',
    'an order that awaits its capture',
    orderWith({ status: 'on-hold' }),
    [to('completed')],
    { paidWhen: 'captured' },
  ],
  ['ship', 'a shipped order', paidOrderWith({ status: 'completed' }), []],
  ['cancel', 'an unpaid order', orderWith(), [to('cancelled')]],
  ['cancel', 'a paid order', paidOrderWith({ refunds: [{ total: '-8.00' }] }), [refundOf('20.97'), to('cancelled')]],
  ['cancel', 'a shipped order', paidOrderWith({ status: 'completed' }), []],
  ['refund', 'a paid order', paidOrderWith(), [refundOf('5.00')]],
  ['refund', 'an unpaid order', orderWith(), []],
]) {
  test(`staff ${expected.length > 0 ? operation : `do not ${operation}`} ${what}`, async ({ shopWith }) => {
    const { shop, posts } = await shopWith([order], more);

    expect(await shop.backOffice[operation](undefined, CHECKOUT, 500)).toBe(expected.length > 0);
    expect(posts()).toEqual(expected);
  });
}

for (const operation of ['refund', 'cancel']) {
  test(`a refund that the gateway refuses is sent once, and makes ${operation} a refusal`, async ({ shopWith }) => {
    const refusal = { [`POST /${ORDER}/refunds`]: restError(500, 'woocommerce_rest_cannot_create_order_refund') };
    const { shop, posts } = await shopWith([paidOrderWith()], {}, refusal);

    expect(await shop.backOffice[operation](undefined, CHECKOUT, 2897)).toBe(false);
    expect(posts()).toEqual([refundOf('28.97')]);
  });
}

test('a crash during a refund is no refusal', async ({ shopWith }) => {
  const crash = { [`POST /${ORDER}/refunds`]: restError(500, 'internal_server_error') };
  const { shop } = await shopWith([paidOrderWith()], {}, crash);

  await expect(shop.backOffice.refund(undefined, CHECKOUT, 500)).rejects.toThrow(
    `answers 500 to ${ORDER}/refunds: "Fout"`,
  );
});

test("passTime names the purchase's orders", async ({ shopWith }) => {
  const route = 'checkout-harness/v1/pass-time';
  const { shop, posts } = await shopWith([orderWith()], { passTime: true }, { [`POST /${route}`]: {} });
  await shop.passTime(CHECKOUT, 4_200_000);

  expect(posts()).toEqual([[route, { orders: [30], seconds: 4200 }]]);
});

for (const [what, orders, address] of [
  [
    'a paid order',
    [paidOrderWith(), orderWith({ id: 31 })],
    '?page_id=7&bestelling-ontvangen=30&key=wc_order_ZrJduslo1YBiy',
  ],
  ['an unpaid order, whose confirmation would empty the basket', [orderWith()], '&betalen=30&pay_for_order=true'],
]) {
  test(`openOrder finds the page of ${what}`, async ({ shopWith }) => {
    const { shop } = await shopWith(orders);
    const opened = [];
    await shop.openOrder({ goto: (url) => opened.push(url) }, CHECKOUT);

    expect(opened).toEqual([expect.stringContaining(address)]);
  });
}

test.describe('members in the options', () => {
  const OPTIONS = {
    url: 'http://shop.localhost',
    product: 10,
    gateways: { ideal: 'a', card: 'b' },
    login: { user: 'qa', applicationPassword: PASSWORD },
  };
  const own = async () => {};

  test("replace the adapter's own", () => {
    const members = { name: 'Mine', methods: ['card'], startCheckout: own, orderKey: own, orders: own, passTime: own };

    expect(wooCommerce({ ...OPTIONS, ...members })).toMatchObject(members);
  });

  test('replace, add and remove operations and actions one by one', () => {
    const shop = wooCommerce({
      ...OPTIONS,
      coupon: 'a',
      backOffice: { ship: own, refund: undefined },
      actions: { gift: own },
    });

    expect(shop.backOffice).toEqual({ ship: own, cancel: expect.any(Function) });
    expect(Object.keys(shop.actions)).toEqual(['add-to-basket', 'use-coupon', 'gift']);
  });

  test('remove a member with undefined, and orders with books', () => {
    const shop = wooCommerce({ ...OPTIONS, backOffice: undefined, books: own });

    expect(shop).toMatchObject({
      methods: ['ideal', 'card'],
      backOffice: undefined,
      orders: undefined,
      passTime: undefined,
    });
  });

  test('give no methods if the gateways are text or a list', () => {
    expect(['cm', ['cm']].flatMap((gateways) => wooCommerce({ ...OPTIONS, gateways }).methods)).toEqual([]);
  });

  test('leave a copy of the adapter its site', () => {
    const shop = wooCommerce(OPTIONS);

    expect(siteOf({ ...shop, name: 'Copy' }).options).toBe(siteOf(shop).options);
  });
});

test('the application password is a secret in each of its forms', () => {
  wooCommerce({ login: { user: 'qa', applicationPassword: PASSWORD } });
  const forms = [PASSWORD, PASSWORD.replaceAll(' ', ''), btoa(`qa:${PASSWORD}`)];

  expect(forms.filter((form) => settings().scrub(`Sent ${form}.`).includes(form.slice(4, 16)))).toEqual([]);
});
