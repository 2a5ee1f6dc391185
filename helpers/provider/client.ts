import type { z } from 'zod';
import { learnSecret } from '../secrets/learned';
import { METHODS, methodIn } from '../settings/methods';
import { type Call, type Connection, type PaymentKeys, ProviderError, route } from './connection';
import { type StartedPayment, startedPaymentFrom } from './links';
import { OPERATIONS } from './operations';
import type { Body } from './requests';
import * as requests from './requests';
import * as responses from './responses';
import { Simulator } from './simulator';

const MAX_TOKEN_PAGES = 100;
const orderShapes = new Map<string, z.ZodType<responses.OrderDetails, unknown>>();

/** The provider's merchant API, a method per route. Bodies use the provider's own field names. */
export class ProviderClient {
  /** The automation endpoints under `/ps_sim`. */
  readonly simulator: Simulator;

  constructor(private readonly connection: Connection) {
    this.simulator = new Simulator(connection);
  }

  /** The same client without our checks on request bodies, to test a 400. */
  get unchecked(): ProviderClient {
    return new ProviderClient(this.connection.with({ unchecked: true }));
  }

  /** The same client without credentials, to test a 401. */
  get anonymous(): ProviderClient {
    return new ProviderClient(this.connection.with({ anonymous: true }));
  }

  /** The same credentials on another merchant key, to test a 403. */
  withMerchantKey(merchantKey: string): ProviderClient {
    return new ProviderClient(this.connection.withMerchantKey(merchantKey));
  }

  createShopper(json: Body<typeof requests.shopper>): Promise<z.output<typeof responses.createdShopper>> {
    const call = { purpose: 'Create a shopper', method: 'POST', path: 'shoppers', json } as const;
    // A known reference gives the same shopper, so a second delivery is harmless.
    return this.connection.read({ ...call, schema: requests.shopper, repeatable: true }, responses.createdShopper);
  }

  async createOrder(
    json: Body<typeof requests.order>,
    { subscription, extra }: { subscription?: string; extra?: Record<string, unknown> } = {},
  ): Promise<z.output<typeof responses.createdOrder>> {
    const purpose = 'Create an order';
    const path = subscription ? route`subscriptions/${subscription}/orders` : 'orders';
    const call = { purpose, method: 'POST', path, json, extra, schema: requests.order } as const;
    const created = await this.connection.read(call, responses.createdOrder);
    if (created.url) this.connection.guard(purpose, created.url);
    return created;
  }

  readOrder(orderKey: string): Promise<responses.OrderDetails> {
    const { refundsField, chargebacksField, refundedState } = this.connection.sandbox.wire;
    const fields = JSON.stringify([refundsField, chargebacksField, refundedState]);
    const shape = orderShapes.get(fields) ?? responses.orderWith(refundsField, chargebacksField, refundedState);
    orderShapes.set(fields, shape);
    return this.connection.read({ purpose: 'Read the order', method: 'GET', path: route`orders/${orderKey}` }, shape);
  }

  async addItems(orderKey: string, json: Body<typeof requests.items>): Promise<void> {
    await this.connection.post('Add order items', route`orders/${orderKey}/items`, json, requests.items);
  }

  async listMethods(orderKey: string): Promise<string[]> {
    const path = route`orders/${orderKey}/payments/methods`;
    const call = { purpose: 'List payment methods', method: 'GET', path } as const;
    return (await this.connection.read(call, responses.paymentMethods)).map(({ method }) => method);
  }

  startPayment(orderKey: string, json: Body<typeof requests.payment>): Promise<StartedPayment> {
    const guesses: Record<string, Record<string, unknown>> = this.connection.sandbox.requests;
    learnSecret(json.card_details?.encrypted_card_details?.data ?? '');
    const extra = { ...methodIn(METHODS, json.method)?.request, ...guesses[json.method] };
    return this.start({ path: route`orders/${orderKey}/payments`, json, extra, schema: requests.payment });
  }

  async startRecurringPayment(
    subscription: string,
    orderKey: string,
    threeRi?: Body<typeof requests.threeRi>,
  ): Promise<StartedPayment> {
    const { wire, requests: guesses } = this.connection.sandbox;
    const block = threeRi && this.connection.check(OPERATIONS.startPayment, requests.threeRi, threeRi);
    const json = block ? withValueAt(guesses.recurring, wire.threeRiBlock.split('.'), block) : guesses.recurring;
    const path = route`subscriptions/${subscription}/orders/${orderKey}/payments`;
    return this.start({ path, json: requests.withoutAbsent(json) });
  }

  async capture({ id, order }: PaymentKeys, json: Body<typeof requests.capture> = {}): Promise<void> {
    const path = route`orders/${order.key}/payments/${id}/captures`;
    await this.connection.post('Capture the payment', path, json, requests.capture);
  }

  async refund({ id, order }: PaymentKeys, json: Body<typeof requests.refund> = {}): Promise<void> {
    const path = route`orders/${order.key}/payments/${id}/refunds`;
    await this.connection.post('Refund the payment', path, json, requests.refund);
  }

  registerToken(
    shopperKey: string,
    json: Body<typeof requests.tokenRegistration>,
  ): Promise<z.output<typeof responses.registeredToken>> {
    const path = route`shoppers/${shopperKey}/tokens`;
    const call = { purpose: 'Register a token', method: 'POST', path, json } as const;
    return this.connection.read({ ...call, schema: requests.tokenRegistration }, responses.registeredToken);
  }

  async readToken(shopperKey: string, tokenKey: string): Promise<responses.Token> {
    const purpose = 'Read the token';
    const path = route`shoppers/${shopperKey}/tokens/${tokenKey}`;
    const { text } = await this.connection.send({ purpose, method: 'GET', path });
    // The provider's table says "array of", its example shows one object.
    if (!text.trimStart().startsWith('[')) return responses.readResponse(purpose, responses.token, text);
    const [only] = responses.readResponse(purpose, responses.tokens, text);
    if (!only) throw responses.drift(purpose, 'the response is an empty list.');
    return only;
  }

  /** Reads one page. The provider's documentation counts pages from 0 in its table, and from 1 in its examples. */
  async listTokenPage(shopperKey: string, page: number): Promise<responses.Token[]> {
    const purpose = 'List tokens';
    const path = route`shoppers/${shopperKey}/tokens?page=${page}`;
    const { text } = await this.connection.send({ purpose, method: 'GET', path, also: page > 0 ? [404] : [] });
    const isPastTheEnd = page > 0 && !text.trimStart().startsWith('[');
    return isPastTheEnd || !text ? [] : responses.readResponse(purpose, responses.tokens, text);
  }

  /** Reads all pages, whether they start at 0 or 1. Their size is not documented, so it stops when one adds nothing. */
  async listTokens(shopperKey: string): Promise<responses.Token[]> {
    const pageZero = await this.listTokenPage(shopperKey, 0).catch(async (error: unknown) => {
      if (!(error instanceof ProviderError) || (error.status !== 400 && error.status !== 404)) throw error;
      // Page 1 throws too if the 404 was about the shopper, and not about page 0.
      const path = route`shoppers/${shopperKey}/tokens?page=1`;
      await this.connection.send({ purpose: 'List tokens', method: 'GET', path });
      return [];
    });
    const all = new Map(pageZero.map((token) => [token.token_key, token]));
    for (let page = 1; page < MAX_TOKEN_PAGES; page++) {
      const before = all.size;
      const tokens = await this.listTokenPage(shopperKey, page);
      for (const token of tokens) all.set(token.token_key, token);
      // Where pages start at 1, page 0 may have been a copy of it.
      if (tokens.length === 0 || (page > 1 && all.size === before)) return [...all.values()];
    }
    throw responses.drift('List tokens', `the list does not end within ${MAX_TOKEN_PAGES} pages.`);
  }

  async deleteToken(shopperKey: string, tokenKey: string): Promise<void> {
    const path = route`shoppers/${shopperKey}/tokens/${tokenKey}`;
    await this.connection.send({ purpose: 'Delete the token', method: 'DELETE', path });
  }

  async createSubscription(reference: string): Promise<void> {
    const json = { subscription_reference: reference };
    await this.connection.post('Create a subscription', 'subscriptions', json, requests.subscription);
  }

  readSubscription(reference: string): Promise<z.output<typeof responses.subscription>> {
    const path = route`subscriptions/${reference}`;
    return this.connection.read({ purpose: 'Read the subscription', method: 'GET', path }, responses.subscription);
  }

  private async start(request: Omit<Call, 'purpose' | 'method'>): Promise<StartedPayment> {
    const call = { purpose: OPERATIONS.startPayment, method: 'POST', ...request } as const;
    return startedPaymentFrom(await this.connection.read(call, responses.startedPayment), this.connection);
  }
}

/** Returns a copy of `body` with `value` at a path of keys. */
function withValueAt(body: unknown, [key, ...rest]: string[], value: unknown): unknown {
  const fields = (body ?? {}) as Record<string, unknown>;
  return key === undefined ? value : { ...fields, [key]: withValueAt(fields[key], rest, value) };
}
