import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { Refusal, retrying } from '../../examples/gift-shop/gateway';
import { GiftShop } from '../../examples/gift-shop/server';
import { checkoutView, messageView, orderView } from '../../examples/gift-shop/views';
import { redirect } from './sound-shops';

/** The methods that are authorized at once and paid later. */
const PAID_LATER = ['BANK_TRANSFER', 'SEPA_DIRECT_DEBIT'];
const WELCOME_DISCOUNT = 0.15;
const COUPON_VALUE = 1000;
const TIME_TO_PAY_MS = 3_600_000;

/** Adds up the captures, refunds or chargebacks that are in one of `states`. */
export const sumOf = (transfers = [], ...states) =>
  transfers.reduce((sum, { amount, state }) => sum + (states.includes(state) ? amount : 0), 0);
const capturing = ({ captures }) => sumOf(captures, 'STARTED', 'CAPTURED');
export const hasFailedCapture = ({ captures }) => sumOf(captures, 'ERROR') > 0;
const refundableOf = ({ captures, refunds, chargebacks = [] }) =>
  chargebacks.length > 0 ? 0 : sumOf(captures, 'CAPTURED') - sumOf(refunds, 'NEW', 'STARTED', 'CAPTURED');

/** The back office turns an operation down. */
class NotAllowed extends Refusal {}

/**
 * A sound shop with stock, a welcome coupon, gift cards and a back office. It makes its order when Pay is clicked, and a
 * provider order per attempt. A failed payment cancels the order, and the next attempt gets a new one. It counts an
 * order as paid once the acquirer has approved, captures when it ships, and books a refund once it is accepted.
 * A scheduled job cancels an order that is unpaid for an hour, and a payment that comes later is refunded.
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
    const { basket, area, operation, query } = this.parse(request);
    if (area === 'hook') return this.handle(() => this.onNotification(basket)).then(() => ({}));
    if (area === 'admin') return operation ? this.admin(basket, operation, Number(query.amount)) : json(basket.orders);
    if (area === 'cron') return this.passTime(basket, Number(query.ms)).then(() => ({}));
    if (area === 'coupon') {
      basket.hasCoupon = true;
      return { body: messageView('Your coupon is applied') };
    }
    if (area === 'add') return { body: messageView(`${++basket.posters} posters in your basket`) };
    if (area === 'pay') {
      const form = new URLSearchParams(await text(request));
      return this.onlyOnce(query.nonce, () => this.exclusively(() => this.placeOrder(basket, form, request)));
    }
    // If the provider fails, the shopper is shown the shop's own record.
    await this.onVisit(basket, area).catch(() => this.updateInBackground(basket));
    if (area === 'checkout') return this.checkout(basket, query);
    return area === 'status' ? { body: shownOrder(basket)?.state } : this.orderPage(basket);
  }

  parse({ url }) {
    const { pathname, search, searchParams } = new URL(url, this.origin);
    const query = Object.fromEntries(searchParams);
    const [, area, operation] = pathname.split('/');
    return { basket: this.basketOf(query.reference?.split('~')[0]), area, operation, query, search };
  }

  async onVisit(basket, area) {
    if (area === 'return') await this.handle(() => this.onReturn(basket));
    else if (shownOrder(basket)?.state === 'pending') await this.handle(() => this.update(basket));
  }

  orderPage(basket) {
    const { state = 'none' } = shownOrder(basket) ?? {};
    if (!['paid', 'canceled', 'pending'].includes(state)) return { body: messageView(`Order: ${state}`) };
    return { body: orderView(basket.reference, state, basket.customer ?? '', '') };
  }

  basketOf(reference) {
    if (!this.baskets.has(reference))
      this.baskets.set(reference, { reference, posters: 1, orders: [], keys: [], referencesUsed: 0 });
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

  /** Catches up after a failure that no repeated notification will make good. */
  updateInBackground(basket) {
    // After the last try, the next notification or visit catches up.
    retrying(() => this.exclusively(() => this.update(basket))).catch(() => {});
  }

  // The checkout

  checkout(basket, { amount, currency, address, customer }) {
    if (basket.orders.some(({ state, payment }) => payment && state !== 'canceled'))
      return this.inPlaceOfCheckout(basket);
    if (amount) Object.assign(basket, { unitPrice: Number(amount), currency, address, customer });
    const later = PAID_LATER.map((method) => `<option>${method}</option>`);
    const due = `<p>To pay: <data id="due">${this.priceOf(basket).amount}</data></p>`;
    return { body: checkoutView(basket.reference, randomUUID(), []).replace('</select>', `${later}</select>${due}`) };
  }

  priceOf({ reference, posters, unitPrice, currency, hasCoupon }) {
    const subtotal = Math.round(posters * unitPrice * (this.couponUsers.has(reference) ? 1 : 1 - WELCOME_DISCOUNT));
    const coupon = hasCoupon ? Math.min(COUPON_VALUE, subtotal - 1) : 0;
    const total = subtotal - coupon;
    const giftCard = Math.min(this.giftCardBalance, total - 1);
    return { posters, coupon, total, giftCard, amount: total - giftCard, currency };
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
      order_reference: this.nextReference(basket),
      description: 'Posters',
      language: 'en',
      billing_address_key: basket.address,
      return_urls: { success: url, pending: url, canceled: url, error: url },
    });
    basket.keys.push(key);
    const attempt = { key, price };
    order.attempts.push(attempt);
    order.ageMs = 0;
    return this.startPayment(basket, attempt, form, request).catch((error) => {
      attempt.hasFailedToStart = true;
      throw error;
    });
  }

  /** The provider takes a reference once, even if its answer is lost. */
  nextReference(basket) {
    return `${basket.reference}~${basket.referencesUsed++}`;
  }

  async startPayment({ reference }, { key }, form, request) {
    const method = form.get('method');
    if (!PAID_LATER.includes(method)) return this.pay({ reference, orders: [{ key }], attemptIds: [] }, form, request);
    await this.gateway.call(`orders/${key}/payments`, { method });
    return redirect(this.returnUrl(new URLSearchParams({ reference })));
  }

  /** Returns the order that a further attempt is for. A changed basket changes that order. */
  openOrderOf({ orders }, _price) {
    return orders.find(({ state }) => state === 'pending');
  }

  newOrder({ reference, orders }) {
    const counters = { ageMs: 0, invoices: 0, refunded: 0, failedRefunds: 0 };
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
    const lists = attempts.map(async ({ key, price, hasFailedToStart }) => {
      const { payments = [], considered_safe: safe } = await this.gateway.call(`orders/${key}`);
      const route = ({ id }) => `orders/${key}/payments/${id}`;
      // The shopper never reaches the bank for a payment whose start got no answer, so the order does not wait for it.
      const relevant = payments.filter(
        ({ authorization }) => !hasFailedToStart || authorization.state === 'AUTHORIZED',
      );
      return relevant.map((payment) => ({ ...payment, price, safeLevel: safe?.level, route: route(payment) }));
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
    this.fulfil(order);
    this.couponUsers.add(order.reference);
  }

  fulfil(order) {
    order.invoices++;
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

  // The scheduled job

  passTime(basket, ms) {
    return this.exclusively(async () => {
      for (const order of basket.orders) order.ageMs += ms;
      const isOverdue = ({ state, payment, ageMs }) => state === 'pending' && !payment && ageMs >= TIME_TO_PAY_MS;
      // An order may be paid without the shop having heard of it.
      if (basket.orders.some(isOverdue)) await retrying(() => this.update(basket));
      for (const order of basket.orders.filter(isOverdue)) this.onOverdue(order);
    });
  }

  onOverdue(order) {
    order.state = 'canceled';
    this.release(order);
  }

  // The back office

  async admin(basket, operation, amount) {
    const order = shownOrder(basket);
    if (!order || !this.allows(operation, order, amount)) return { status: 409 };
    try {
      await this.handleForStaff(() => this[operation](order, amount));
      return {};
    } catch (error) {
      if (error instanceof NotAllowed) return { status: 409 };
      // A canceled order may still have to be refunded.
      this.updateInBackground(basket);
      throw error;
    }
  }

  handleForStaff(job) {
    return this.handle(job);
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

  async capture(known) {
    const payment = await this.reread(known);
    if (!capturing(payment)) await this.transfer(payment, 'captures', {});
  }

  async sendRefund(known, amount) {
    const payment = await this.reread(known);
    if (amount > refundableOf(payment)) throw new NotAllowed('The provider does not have that much to refund.');
    await this.transfer(payment, 'refunds', { amount, currency: payment.authorization.currency });
  }

  /** Asks for a capture or a refund. After a failure the provider's list shows whether only the answer was lost. */
  async transfer(payment, list, body) {
    try {
      await this.gateway.call(`${payment.route}/${list}`, body);
    } catch (error) {
      if ((await this.reread(payment))[list]?.length === payment[list]?.length) throw error;
    }
  }

  /**
   * Refunds what is left of a payment, and returns that amount. A capture that is still to come is made first, and its
   * notification leads here again. An authorization without any capture lapses by itself.
   */
  async giveBack(known) {
    const payment = await this.reread(known);
    if (sumOf(payment.captures, 'NEW') > 0) await this.capture(payment);
    const left = refundableOf(payment);
    if (left > 0) await this.sendRefund(payment, left);
    return left;
  }

  async reread({ id, route }) {
    const { payments } = await retrying(() => this.gateway.call(route.split('/payments/')[0]));
    return { ...payments.find((payment) => payment.id === id), route };
  }
}

const json = (value) => ({ body: JSON.stringify(value) });

/** Returns the order that the shopper's pages and the back office are about: the one with a payment, or the latest. */
export const shownOrder = ({ orders }) =>
  orders.findLast(({ state, payment }) => payment && state !== 'canceled') ?? orders.at(-1);
