import { type Context, Hono } from 'hono';
import { safeLevelOf } from '../considered-safe';
import { ensure, ensureProperty } from '../errors';
import { Links } from '../links';
import type { Order, Payment, Subscription, Transfer } from '../model';
import { orderOf, readJson } from '../request';
import type { StandinState } from '../state';
import * as v from '../validation';

const url = v.optional(v.matching('http.{0,251}'));
const orderBody = v.object({
  order_reference: v.string(1, 255),
  description: v.string(1, 255),
  amount: v.amount,
  currency: v.currency,
  language: v.matching('[a-z]{2}'),
  email: v.optional(v.emailAddress),
  country: v.optional(v.country),
  billing_address_key: v.optional(v.uuid),
  profile: v.optional(v.string(1, 50)),
  expiry: v.optional(v.object({ expire_after: v.period })),
  return_urls: v.optional(v.object({ success: url, pending: url, canceled: url, error: url })),
});

const signedAmount = v.integer(-9_999_999_999, 9_999_999_999);
const itemsBody = v.array(
  v.object({
    number: v.integer(1, 2 ** 30),
    code: v.string(1, 50),
    name: v.string(1, 50),
    description: v.optional(v.string(1, 100)),
    type: v.optional(
      v.oneOf('PHYSICAL', 'DIGITAL', 'DISCOUNT', 'GIFT_CARD', 'STORE_CREDIT', 'SHIPPING_FEE', 'SALES_TAX', 'SURCHARGE'),
    ),
    quantity: v.integer(1, 2 ** 30),
    currency: v.currency,
    unit_amount: signedAmount,
    amount: signedAmount,
    vat_amount: signedAmount,
    vat_rate: v.numeric(0, 99.9),
  }),
  512,
);

export async function createOrder({ store }: StandinState, c: Context, subscription?: Subscription): Promise<Order> {
  const body = await readJson(c, orderBody);
  const address = store.addresses.get(body.billing_address_key ?? '');
  ensure(address || !body.billing_address_key, 'Unknown billing address key');
  const { email, country } = address ?? body;
  ensureProperty(email, 'email');
  ensureProperty(country, 'country');
  const minutes = body.expiry && v.minutesOf(body.expiry.expire_after);
  ensureProperty(!minutes || minutes <= 30_240, 'expiry', 'may be at most 21 days');
  return store.addOrder({
    reference: body.order_reference,
    description: body.description,
    amount: body.amount,
    currency: body.currency,
    language: body.language,
    email,
    country,
    shopper: address?.shopper,
    profile: body.profile ?? 'default',
    expires: new Date(Date.now() + (minutes ?? 35 * 1440) * 60_000),
    returnUrls: body.return_urls ?? {},
    subscription,
  });
}

export function createdView(order: Order, links: Links): object {
  const query = { merchant_name: 'standin', client_language: order.language, payment_cluster_key: order.key };
  const menuUrl = `${links.api}/ps/menu?${new URLSearchParams(query)}`;
  return { order_key: order.key, url: menuUrl, expires_on: dateTime(order.expires) };
}

export function listedView(order: Order, links: Links): object {
  return { order_reference: order.reference, timestamp: dateTime(order.created), ...createdView(order, links) };
}

export function orderRoutes(standin: StandinState): Hono {
  return new Hono()
    .post('/orders', async (c) => c.json(createdView(await createOrder(standin, c), new Links(c)), 201))
    .get('/orders', (c) => {
      const day = c.req.query('date') ?? '';
      const orders = [...standin.store.orders.values()].filter(({ created }) => dateTime(created).startsWith(day));
      return c.json(orders.slice(-1000).map((order) => listedView(order, new Links(c))));
    })
    .get('/orders/:order', (c) => c.json(orderView(standin, orderOf(standin, c))))
    .post('/orders/:order/items', async (c) => {
      const order = orderOf(standin, c);
      const lines = await readJson(c, itemsBody);
      ensure(!order.items, 'The order already has items');
      ensure(order.payments.length === 0, 'Items cannot be added once a payment has started');
      ensure(new Set(lines.map(({ number }) => number)).size === lines.length, 'Line numbers must be unique');
      const isInOrderCurrency = lines.every((line) => line.currency === order.currency);
      ensure(isInOrderCurrency, "Items must be in the order's currency");
      const total = lines.reduce((sum, line) => sum + line.amount, 0);
      ensure(total === order.amount, `The items add up to ${total}, the order is for ${order.amount}`);
      order.items = lines.map(({ code, quantity, unit_amount: unitAmount }) => ({ code, quantity, unitAmount }));
      return c.body(null, 201);
    });
}

function orderView(standin: StandinState, order: Order): object {
  const safe = safeLevelOf(standin, order);
  // Sorting by the random part of the reference shuffles the payments, in the same way on every read.
  const payments = order.payments.toSorted((a, b) => (a.reference.slice(10) < b.reference.slice(10) ? -1 : 1));
  return {
    order_reference: order.reference,
    description: order.description,
    amount: order.amount,
    currency: order.currency,
    email: order.email,
    language: order.language,
    country: order.country,
    profile: order.profile,
    timestamp: dateTime(order.created),
    expires_on: dateTime(order.expires),
    considered_safe: safe && { level: safe.level, timestamp: dateTime(safe.since) },
    payments: unlessEmpty(payments.map((payment) => paymentView(standin, payment))),
  };
}

function paymentView({ options }: StandinState, payment: Payment): object {
  const { amount, currency } = payment.order;
  const { state, confidence, reason } = payment;
  const transferView = ({ amount, state, modified }: Transfer): object => ({
    amount,
    currency,
    state,
    date_last_modified: dateTime(modified),
  });
  const chargebacks = payment.chargebacks.map((each) => ({ ...transferView(each), state: options.chargebackState }));
  return {
    id: payment.id,
    method: payment.method,
    authorization: { amount, currency, state, confidence, reason },
    captures: unlessEmpty(payment.captures.map(transferView)),
    refunds: unlessEmpty(payment.refunds.map(transferView)),
    [options.chargebacksField]: unlessEmpty(chargebacks),
  };
}

export const dateTime = (date: Date): string => date.toISOString().replace(/\.\d+Z$/, 'Z');
export const unlessEmpty = <T>(values: T[]): T[] | undefined => (values.length > 0 ? values : undefined);
