import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { GiftShop } from '../../examples/gift-shop/server';
import { checkoutView, messageView, orderView } from '../../examples/gift-shop/views';
import { redirect } from './sound-shops';

/** The methods that are authorized at once and paid later. */
const PAID_LATER = ['BANK_TRANSFER', 'SEPA_DIRECT_DEBIT'];
const WELCOME_DISCOUNT = 0.15;

/** Adds up the captures, refunds or chargebacks that are in one of `states`. */
export const sumOf = (transfers = [], ...states) =>
  transfers.reduce((sum, { amount, state }) => sum + (states.includes(state) ? amount : 0), 0);
const capturing = ({ captures }) => sumOf(captures, 'STARTED', 'CAPTURED');
const hasFailedCapture = ({ captures }) => sumOf(captures, 'ERROR') > 0;

/**
 * A sound shop with stock, a welcome coupon, gift cards and a back office. It makes its order when Pay is clicked, and a
 * provider order per attempt. A failed payment cancels the order, and the next attempt gets a new one. It counts an
 * order as paid once the acquirer has approved, captures when it ships, and books a refund once it is accepted.
 */
export class PosterShop extends GiftShop {
  baskets = new Map();
  /** The customers who have had the welcome coupon. */
  couponUsers = new Set();
  /** What each customer has on a gift card, in minor units. */
  giftCardBalance = 0;
  lastNumber = 1000;
  lock = Promise.resolve();

  async reply(request) {
    const { pathname, searchParams } = new URL(request.url, this.origin);
    const query = Object.fromEntries(searchParams);
    const basket = this.basketOf(query.reference?.split('~')[0]);
    const [, area, operation] = pathname.split('/');
    if (area === 'hook') return this.handle(() => this.onNotification(basket)).then(() => ({}));
    if (area === 'admin') return operation ? this.admin(basket, operation, Number(query.amount)) : json(basket.orders);
    if (area === 'add') return { body: messageView(`${++basket.posters} posters in your basket`) };
    if (area === 'pay') {
      const form = new URLSearchParams(await text(request));
      return this.onlyOnce(query.nonce, () => this.exclusively(() => this.placeOrder(basket, form, request)));
    }
    if (area === 'return') await this.handle(() => this.onReturn(basket));
    else if (shownOrder(basket)?.state === 'pending') await this.handle(() => this.update(basket));
    if (area === 'checkout') return this.checkout(basket, query);
    const { state } = shownOrder(basket) ?? {};
    if (area === 'status') return { body: state };
    const isOutcome = ['paid', 'canceled', 'pending'].includes(state);
    return { body: isOutcome ? orderView(basket.reference, state, '', '') : messageView(`Order: ${state ?? 'none'}`) };
  }

  basketOf(reference) {
    if (!this.baskets.has(reference)) this.baskets.set(reference, { reference, posters: 1, orders: [], keys: [] });
    return this.baskets.get(reference);
  }

  /** Runs a job once the earlier ones have ended. */
  exclusively(job) {
    const result = this.lock.then(job);
    this.lock = result.catch(() => {});
    return result;
  }

  /** Does the work that a notification, a visit or staff have caused, before their request is answered. */
  handle(job) {
    return this.exclusively(job);
  }

  // The checkout

  checkout(basket, { amount, currency, address }) {
    if (basket.orders.some(({ state, payment }) => payment && state !== 'canceled'))
      return this.inPlaceOfCheckout(basket);
    if (amount) Object.assign(basket, { unitPrice: Number(amount), currency, address });
    const later = PAID_LATER.map((method) => `<option>${method}</option>`);
    const due = `<p>To pay: <data id="due">${this.priceOf(basket).amount}</data></p>`;
    return { body: checkoutView(basket.reference, randomUUID(), []).replace('</select>', `${later}</select>${due}`) };
  }

  priceOf({ reference, posters, unitPrice, currency }) {
    const total = Math.round(posters * unitPrice * (this.couponUsers.has(reference) ? 1 : 1 - WELCOME_DISCOUNT));
    const giftCard = Math.min(this.giftCardBalance, total - 1);
    return { posters, total, giftCard, amount: total - giftCard, currency };
  }

  async placeOrder(basket, form, request) {
    const { reference } = basket;
    const price = this.priceOf(basket);
    const order = this.openOrderOf(basket, price) ?? this.newOrder(basket);
    this.reserve(order, price);
    const url = this.returnUrl(new URLSearchParams({ reference }));
    const { order_key: key } = await this.gateway.call('orders', {
      amount: this.amountToCharge(price),
      currency: price.currency,
      order_reference: `${reference}~${basket.keys.length}`,
      description: 'Posters',
      language: 'en',
      billing_address_key: basket.address,
      return_urls: { success: url, pending: url, canceled: url, error: url },
    });
    basket.keys.push(key);
    order.attempts.push({ key, price });
    const method = form.get('method');
    if (!PAID_LATER.includes(method)) return this.pay({ reference, orders: [{ key }], attemptIds: [] }, form, request);
    await this.gateway.call(`orders/${key}/payments`, { method });
    return redirect(url);
  }

  /** Returns the order that a further attempt is for. A changed basket changes that order. */
  openOrderOf({ orders }, _price) {
    return orders.find(({ state }) => state === 'pending');
  }

  newOrder({ reference, orders }) {
    const counters = { invoices: 0, refunded: 0, failedRefunds: 0 };
    orders.push({
      id: `P${++this.lastNumber}`,
      reference,
      state: 'pending',
      shipped: false,
      attempts: [],
      ...counters,
    });
    return orders.at(-1);
  }

  amountToCharge({ amount }) {
    return amount;
  }

  // Stock, gift cards and the coupon

  reserve(order, price) {
    Object.assign(order, price, { holds: { posters: price.posters, 'gift card': price.giftCard } });
  }

  release(order) {
    order.holds = { posters: 0, 'gift card': 0 };
  }

  // What the provider reports

  onNotification(basket) {
    return this.update(basket);
  }

  onReturn(basket) {
    return this.update(basket);
  }

  async update({ orders }) {
    for (const order of orders) await this.updateOrder(order, await this.paymentsOf(order));
  }

  async paymentsOf({ attempts }) {
    const lists = attempts.map(async ({ key, price }) => {
      const { payments = [], considered_safe: safe } = await this.gateway.call(`orders/${key}`);
      const route = ({ id }) => `orders/${key}/payments/${id}`;
      return payments.map((payment) => ({ ...payment, price, safeLevel: safe?.level, route: route(payment) }));
    });
    return (await Promise.all(lists)).flat();
  }

  async updateOrder(order, payments) {
    const authorized = payments.filter(({ authorization }) => authorization.state === 'AUTHORIZED');
    const haveAllFailed =
      payments.length > 0 && payments.every(({ authorization }) => authorization.state === 'CANCELED');
    if (order.state === 'pending' && haveAllFailed) this.onPaymentFailed(order);
    if (order.state === 'pending' && !order.payment && authorized[0]) {
      order.payment = authorized[0];
      this.reserve(order, order.payment.price);
    }
    for (const payment of authorized) {
      if (payment.id === order.payment?.id) await this.onPaymentChanged(order, payment);
      else await this.onSurplusPayment(payment);
    }
  }

  onPaymentFailed(order) {
    order.state = 'canceled';
    this.release(order);
  }

  onSurplusPayment(payment) {
    return this.giveBack(payment);
  }

  async onPaymentChanged(order, payment) {
    order.payment = payment;
    if (order.state === 'pending' && this.isDue(payment)) this.onPaid(order);
    if (hasFailedCapture(payment) && !capturing(payment)) await this.onCaptureFailed(order);
    this.bookRefunds(order, payment);
    if (payment.chargebacks?.length > 0) this.onChargeback(order);
    if (order.state === 'canceled') await this.refundCanceled(order);
  }

  /** Says whether this payment makes its order paid. */
  isDue({ authorization }) {
    return authorization.confidence === 'ACQUIRER_APPROVED';
  }

  onPaid(order) {
    order.state = 'paid';
    order.invoices++;
    this.couponUsers.add(order.reference);
  }

  async onCaptureFailed(order) {
    if (order.state === 'paid') await this.capture(order.payment);
  }

  /** Takes back the booking of each refund that has failed since. */
  bookRefunds(order, { refunds }) {
    const failed = sumOf(refunds, 'ERROR');
    this.setRefunded(order, order.refunded - (failed - order.failedRefunds));
    order.failedRefunds = failed;
  }

  setRefunded(order, refunded) {
    order.refunded = refunded;
    if (['paid', 'refunded'].includes(order.state)) order.state = refunded >= order.amount ? 'refunded' : 'paid';
  }

  onChargeback(order) {
    order.state = 'disputed';
  }

  // The back office

  async admin(basket, operation, amount) {
    const order = shownOrder(basket);
    if (!order || !this.allows(operation, order, amount)) return { status: 409 };
    await this.handle(() => this[operation](order, amount));
    return {};
  }

  allows(operation, order, amount) {
    return {
      ship: order.state === 'paid' && !order.shipped,
      cancel: ['pending', 'paid'].includes(order.state) && !order.shipped,
      refund: order.state === 'paid' && amount <= order.amount - order.refunded,
    }[operation];
  }

  async ship(order) {
    await this.capture(order.payment);
    order.shipped = true;
  }

  async cancel(order) {
    order.state = 'canceled';
    this.release(order);
    if (order.payment) await this.refundCanceled(order);
  }

  async refundCanceled(order) {
    order.refunded += await this.giveBack(order.payment);
  }

  async refund(order, amount) {
    await this.sendRefund(order.payment, amount);
    this.setRefunded(order, order.refunded + amount);
  }

  // Calls to the provider

  async capture(payment) {
    if (!capturing(await this.reread(payment))) await this.gateway.call(`${payment.route}/captures`, {});
  }

  async sendRefund({ route, authorization: { currency } }, amount) {
    await this.gateway.call(`${route}/refunds`, { amount, currency });
  }

  /**
   * Refunds what is left of a payment, and returns that amount. A capture that is still to come is made first, and its
   * notification leads here again. An authorization without any capture lapses by itself.
   */
  async giveBack(known) {
    const payment = await this.reread(known);
    if (sumOf(payment.captures, 'NEW') > 0) await this.capture(payment);
    const left = sumOf(payment.captures, 'CAPTURED') - sumOf(payment.refunds, 'NEW', 'STARTED', 'CAPTURED');
    if (left > 0) await this.sendRefund(payment, left);
    return left;
  }

  async reread({ id, route }) {
    const { payments } = await this.gateway.call(route.split('/payments/')[0]);
    return { ...payments.find((payment) => payment.id === id), route };
  }
}

const json = (value) => ({ body: JSON.stringify(value) });

/** Returns the order that the shopper's pages and the back office are about: the one with a payment, or the latest. */
const shownOrder = ({ orders }) =>
  orders.findLast(({ state, payment }) => payment && state !== 'canceled') ?? orders.at(-1);
