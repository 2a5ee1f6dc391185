import { randomUUID } from 'node:crypto';
import { type Context, Hono } from 'hono';
import { ensure, found } from '../errors';
import { Links } from '../links';
import type { Order, Shopper, Token } from '../model';
import { readJson } from '../request';
import type { StandinState } from '../state';
import { LIST_LIMIT } from '../store';
import * as v from '../validation';
import { dateTime } from './orders';

const PAGE_SIZE = 10;

const shopperBody = v.object({
  shopper_reference: v.string(1, 50),
  type: v.optional(v.matching('[A-Z][A-Z0-9_]{0,34}')),
  name: v.object({
    first: v.string(1, 35),
    last: v.string(1, 35),
    initials: v.optional(v.string(1, 35)),
    middle: v.optional(v.string(1, 35)),
  }),
  address: v.object({
    street: v.string(1, 100),
    housenumber: v.string(1, 35),
    housenumber_addition: v.optional(v.string(1, 35)),
    postal_code: v.optional(v.string(1, 35)),
    city: v.string(1, 35),
    state: v.optional(v.string(1, 40)),
    country: v.country,
  }),
  email: v.emailAddress,
  gender: v.optional(v.oneOf('M', 'F', 'U')),
  date_of_birth: v.optional(v.date),
  phone_number: v.optional(v.string(1, 50)),
});
const tokenBody = v.object({ order_key: v.optional(v.orderKey), authentication_methods: v.authenticationMethods });

export function shopperRoutes({ store }: StandinState): Hono {
  const shopperOf = (c: Context): Shopper => found(store.shoppers.get(c.req.param('shopper') ?? ''), 'Shopper');
  const tokenOf = (c: Context): Token => {
    const token = shopperOf(c).tokens.find(({ key }) => key === c.req.param('token'));
    return found(token, 'Token');
  };

  const implicitOrder = (shopper: Shopper): Order => {
    const addressKey = shopper.addressKeys.at(-1) ?? '';
    return store.addOrder({
      ...found(store.addresses.get(addressKey), 'Address'),
      reference: `token-${randomUUID()}`,
      description: 'Token registration',
      amount: 2,
      currency: 'EUR',
      language: 'en',
      profile: 'default',
      expires: new Date(Date.now() + 86_400_000),
      returnUrls: {},
    });
  };

  return new Hono()
    .post('/shoppers', async (c) => {
      const { shopper_reference: reference, email, address } = await readJson(c, shopperBody);
      const { shopper, addressKey } = store.addShopper(reference, { email, country: address.country });
      return c.json({ shopper_key: shopper.key, address_key: addressKey }, 201);
    })
    .post('/shoppers/:shopper/tokens', async (c) => {
      const shopper = shopperOf(c);
      const { order_key: key } = await readJson(c, tokenBody);
      ensure(shopper.tokens.length < LIST_LIMIT, `A shopper holds at most ${LIST_LIMIT} tokens`);
      const order = key === undefined ? implicitOrder(shopper) : store.orders.get(key);
      ensure(order, 'Unknown order key');
      ensure(!order.registeredToken && order.payments.length === 0, 'The order already has a token or a payment');
      ensure((order.shopper ?? shopper) === shopper, 'The order belongs to another shopper');
      order.registeredToken = { key: randomUUID(), state: 'NEW', created: new Date() };
      shopper.tokens.push(order.registeredToken);
      // `id` is left out: the provider's field table lists one, but its examples have none.
      return c.json({ order_key: order.key, token_key: order.registeredToken.key }, 201);
    })
    .get('/shoppers/:shopper/tokens', (c) => {
      const page = c.req.query('page') ?? '0';
      ensure(/^\d{1,9}$/.test(page), `Parameter 'page' must match "[0-9]+"`);
      const first = Number(page) * PAGE_SIZE;
      const tokens = shopperOf(c).tokens.slice(first, first + PAGE_SIZE);
      return c.json(tokens.map((token) => tokenView(token, new Links(c))));
    })
    .get('/shoppers/:shopper/tokens/:token', (c) => c.json(tokenView(tokenOf(c), new Links(c))))
    .delete('/shoppers/:shopper/tokens/:token', (c) => {
      tokenOf(c).state = 'DELETED';
      return c.body(null, 200);
    });
}

function tokenView(token: Token, links: Links): object {
  const idealDetails = {
    masked_iban: 'NL91ABNA******4300',
    issuer_name: 'Stand-in Bank N.V.',
    issuer_logo_url: `${links.bank}/ps_sim/issuer-logo.svg`,
  };
  return {
    token_key: token.key,
    state: token.state,
    date_created: dateTime(token.created),
    last_used: token.lastUsed && dateTime(token.lastUsed),
    payment_method: token.method,
    description: token.description,
    reason: token.reason,
    additional_ideal_token_details: token.method === 'IDEAL' && token.state === 'VALID' ? idealDetails : undefined,
  };
}
