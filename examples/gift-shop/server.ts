import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { ProviderAccount } from 'checkout-harness';
import { Gateway, type Link, retrying, type SavedBank } from './gateway';
import { hasGoneBack, Ledger, type Payment, type Sale } from './ledger';
import { checkoutView, messageView, orderView, pushView, threeDsView } from './views';

export interface Reply {
  status?: number;
  headers?: Record<string, string>;
  body?: string;
}

/** A shop with plain form posts and its own record of each order. It shares no code with the reference shop. */
export class GiftShop {
  origin = '';
  protected readonly sales = new Map<string, Sale>();
  private readonly replies = new Map<string, Promise<Reply>>();
  protected readonly gateway: Gateway;
  protected readonly ledger: Ledger;
  private readonly server: Server = createServer(async (request, response) => {
    const errorPage = (error: Error): Reply => ({ status: 500, body: messageView(error.message) });
    const { status = 200, headers, body } = await this.reply(request).catch(errorPage);
    const defaults = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' };
    response.writeHead(status, { ...defaults, ...headers }).end(body);
  });

  constructor(account: ProviderAccount) {
    this.gateway = new Gateway(account);
    this.ledger = new Ledger(this.gateway);
  }

  /** Returns the address for other programs. Browsers use `origin`, which is a different site from the provider's. */
  async listen(): Promise<string> {
    this.server.keepAliveTimeout = 600_000;
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    const { port } = this.server.address() as AddressInfo;
    this.origin = `http://gifts.localhost:${port}`;
    return `http://127.0.0.1:${port}`;
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  protected async reply(request: IncomingMessage): Promise<Reply> {
    const { pathname, searchParams: query } = new URL(request.url ?? '', this.origin);
    if (pathname === '/checkout') return this.checkout(query);
    const sale = this.sales.get(query.get('reference')?.split('~')[0] ?? '');
    // Every notification gets its 200, also one for an order that is not ours.
    if (pathname === '/hook') return sale ? this.onNotification(sale).then(() => ({})) : {};
    if (!sale) return { status: 404, body: messageView('Your basket is empty') };
    if (pathname === '/back-office') return { body: JSON.stringify(sale) };
    if (pathname === '/pay') {
      const form = new URLSearchParams(await text(request));
      return this.onlyOnce(query.get('nonce') ?? '', () => this.pay(sale, form, request));
    }
    if (pathname === '/return') await this.onReturn(sale);
    else await this.onPageView(sale);
    if (pathname === '/status') return { body: sale.status };
    return { body: orderView(sale.reference, sale.status, sale.from, sale.note) };
  }

  protected returnUrl(query: URLSearchParams): string {
    return `${this.origin}/return?${query}`;
  }

  protected onNotification(sale: Sale): Promise<void> {
    return this.update(sale);
  }

  protected onReturn(sale: Sale): Promise<void> {
    return this.update(sale);
  }

  protected async onPageView(sale: Sale): Promise<void> {
    if (sale.status !== 'paid') await this.update(sale);
  }

  protected async update(sale: Sale): Promise<void> {
    const payments = await this.ledger.paymentsOf(sale);
    const authorized = payments.filter(({ authorization }) => authorization.state === 'AUTHORIZED');
    // A stale response must not undo a payment.
    if (sale.status !== 'paid') sale.status = this.statusFrom(payments, sale);
    if (sale.status === 'paid' && !sale.paidBy && authorized[0]) this.onPaid(sale, authorized[0]);
    if (!sale.paidBy) return;
    sale.isReversed ||= payments.some((payment) => payment.id === sale.paidBy && hasGoneBack(payment));
    if (sale.isReversed) sale.status = 'canceled';
    for (const payment of authorized) if (payment.id !== sale.paidBy) await this.ledger.refund(payment);
  }

  /** Posts a gift card for the amount of the first payment. */
  protected onPaid(sale: Sale, { id, order: { amount, currency } }: Payment): void {
    Object.assign(sale, { paidBy: id, amount, currency });
    sale.posted++;
  }

  protected needsOrder({ orders, amount, currency }: Sale): boolean {
    const last = orders.at(-1);
    return !last || last.hasExpired || last.amount !== amount || last.currency !== currency;
  }

  protected statusFrom(attempts: Payment[], sale: Sale): Sale['status'] {
    if (attempts.some(({ authorization }) => authorization.state === 'AUTHORIZED')) return 'paid';
    const latest = attempts.find(({ id }) => id === sale.attemptIds.at(-1));
    return latest?.authorization.state === 'CANCELED' ? 'canceled' : 'pending';
  }

  protected inPlaceOfCheckout({ reference }: Sale): Reply {
    return { status: 303, headers: { location: `/order?${new URLSearchParams({ reference })}` } };
  }

  protected onlyOnce(nonce: string, action: () => Promise<Reply>): Promise<Reply> {
    const reply = this.replies.get(nonce) ?? action();
    this.replies.set(nonce, reply);
    return reply;
  }

  private async checkout(query: URLSearchParams): Promise<Reply> {
    const fields = Object.fromEntries(query);
    const { reference = '', amount, currency = '', from = '', house = '', note = '', shopper, address } = fields;
    const money = { amount: Number(amount), currency };
    const fresh = { reference, from, house, note, ...money, posted: 0, orders: [], referencesUsed: 0, attemptIds: [] };
    const sale = this.sales.get(reference) ?? { ...fresh, status: 'pending' };
    this.sales.set(reference, sale);
    await this.onPageView(sale);
    if (sale.status === 'paid' || sale.isReversed) return this.inPlaceOfCheckout(sale);
    Object.assign(sale, money);
    if (this.needsOrder(sale)) await retrying(() => this.addOrder(sale, address));
    const banks = await this.gateway.call<SavedBank[]>(`shoppers/${shopper}/tokens`);
    const validBanks = banks.filter(({ state }) => state === 'VALID');
    const body = checkoutView(reference, randomUUID(), validBanks);
    return { body, headers: { 'set-cookie': `sale=${encodeURIComponent(reference)}; HttpOnly` } };
  }

  private async addOrder(sale: Sale, address: string | undefined): Promise<void> {
    const { reference, amount, currency } = sale;
    const number = sale.referencesUsed++;
    const returnUrl = this.returnUrl(new URLSearchParams({ reference }));
    const { order_key: key } = await this.gateway.call<{ order_key: string }>('orders', {
      amount,
      currency,
      order_reference: number > 0 ? `${reference}~${number}` : reference,
      description: 'Gift card',
      language: 'en',
      billing_address_key: address,
      return_urls: { success: returnUrl, pending: returnUrl, canceled: returnUrl, error: returnUrl },
    });
    sale.orders.push({ amount, currency, key });
  }

  private async pay(sale: Sale, form: URLSearchParams, { headers, socket }: IncomingMessage): Promise<Reply> {
    const { method, token, cardnumber, month, year, cvc } = Object.fromEntries(form);
    const browser_information = {
      shopper_ip: socket.remoteAddress,
      accept: headers.accept,
      user_agent: headers['user-agent']?.slice(0, 255),
    };
    const plain_card_details = {
      card_holder_name: 'Card Holder',
      card_number: cardnumber,
      card_expiry: { month, year },
      security_code: cvc,
    };
    const token_details = { token_key: token, browser_information };
    const body = token
      ? { method: 'TOKEN', authentication_methods: ['USER_PASSWORD'], token_details }
      : { method, card_details: cardnumber ? { browser_information, plain_card_details } : undefined };
    const route = `orders/${sale.orders.at(-1)?.key}/payments`;
    const { id, urls = [] } = await this.gateway.call<{ id: string; urls?: Link[] }>(route, body);
    sale.attemptIds.push(id);
    if (sale.status === 'canceled' && !sale.isReversed) sale.status = 'pending';

    const fallback = urls.find(({ purpose }) => purpose === 'FALLBACK');
    const redirect = urls.find((link) => link.purpose === 'REDIRECT' && link.method === 'GET');
    if (redirect) return { status: 303, headers: { location: redirect.url } };
    return { body: fallback ? pushView(sale.reference, fallback) : threeDsView(sale.reference, urls) };
  }
}
