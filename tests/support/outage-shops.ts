import { retrying } from '../../examples/gift-shop/gateway';
import { PosterShop, shownOrder } from './after-sale-server';

const VAT_RATE = 0.21;

/** Sends the provider the lines of each order. */
class SendsOrderLines extends PosterShop {
  async startPayment(basket, attempt, ...rest) {
    const { amount, coupon, currency } = attempt.price;
    const amounts = { Posters: amount + coupon, ...(coupon > 0 && { Coupon: -this.couponLine(coupon) }) };
    const lines = Object.entries(amounts).map(([name, amount], index) => {
      const vat = { vat_amount: amount - netOf(amount), vat_rate: '21.0' };
      return { number: index + 1, code: name, name, quantity: 1, currency, unit_amount: amount, amount, ...vat };
    });
    await this.gateway.call(`orders/${attempt.key}/items`, lines);
    return super.startPayment(basket, attempt, ...rest);
  }

  couponLine(coupon) {
    return coupon;
  }
}

const netOf = (gross) => Math.round(gross / (1 + VAT_RATE));

/** Keeps the browser's latest basket in a cookie, and on a return also looks at that basket's order. */
class KeepsBasketInSession extends PosterShop {
  async reply(request) {
    const { basket, area } = this.parse(request);
    const reply = await super.reply(request);
    if (area === 'checkout')
      return { ...reply, headers: { ...reply.headers, 'set-cookie': `basket=${basket.reference}` } };
    const inSession = this.baskets.get(/basket=([^;]+)/.exec(request.headers.cookie ?? '')?.[1]);
    if (area === 'return' && inSession && inSession !== basket) this.onReturnForOtherBasket(inSession, basket);
    return reply;
  }

  onReturnForOtherBasket(inSession, _returnedFor) {
    this.updateInBackground(inSession);
  }
}

/** Shops without a fault that are built as a faulty one below is. The others' counterpart is the poster shop itself. */
export const SOUND_OUTAGE_SHOPS = {
  'sends its order lines': { Server: SendsOrderLines, paidWhen: 'approved' },
  'keeps the basket in a session': { Server: KeepsBasketInSession, paidWhen: 'approved' },
};

const OUTAGE_FAULTS = {
  'sends a refund again after a lost answer': {
    scenario: 'refunded-twice',
    rule: 'refunds agree',
    message: /^Staff refunded EUR 10.00, and the provider has refunded EUR 20.00/,
    Server: class extends PosterShop {
      transfer(payment, list, body) {
        if (list !== 'refunds') return super.transfer(payment, list, body);
        return retrying(() => this.gateway.call(`${payment.route}/refunds`, body));
      }
    },
  },
  'books a refund that the provider answered with an error': {
    scenario: 'refund-during-outage',
    rule: 'refunds agree',
    message: /EUR 29.58.*, and the provider has refunded nothing/,
    Server: class extends PosterShop {
      async transfer(payment, list, body) {
        await super.transfer(payment, list, body).catch((error) => {
          if (list !== 'refunds') throw error;
        });
      }
    },
  },
  'accepts a notification whose read of the order failed': {
    scenario: 'paid-during-outage',
    rule: 'money booked or refunded',
    message: /^The provider took EUR 29.58, and the books say pending/,
    Server: class extends PosterShop {
      onNotification(basket) {
        return super.onNotification(basket).catch(() => {});
      }
    },
  },
  'uses an order reference again after a lost answer': {
    scenario: 'cannot-pay-after-outage',
    rule: 'provider accepts requests',
    message: /^The provider refused the shop's request.*405: The order reference is already in use/s,
    Server: class extends PosterShop {
      nextReference({ reference, keys }) {
        return `${reference}~${keys.length}`;
      }
    },
  },
  "rounds a coupon's net amount and its VAT apart": {
    scenario: 'cannot-pay-with-coupon',
    rule: 'provider accepts requests',
    message: /^The provider refused the shop's request.*400: The items add up to 1959, the order is for 1958/s,
    Server: class extends SendsOrderLines {
      couponLine(coupon) {
        return netOf(coupon) + Math.round(netOf(coupon) * VAT_RATE);
      }
    },
  },
  'ignores a payment for an order that its job has canceled': {
    scenario: 'paid-after-an-hour',
    rule: 'money booked or refunded',
    message: /^The provider took EUR 29.58, and the books say canceled/,
    Server: class extends PosterShop {
      onOverdue(order) {
        super.onOverdue(order);
        order.isArchived = true;
      }
      update({ orders }) {
        return super.update({ orders: orders.filter(({ isArchived }) => !isArchived) });
      }
    },
  },
};

const PURCHASE_FAULTS = {
  "lets an old return URL pay the session's new order": {
    scenario: 'old-return-url',
    rule: 'paid only if authorized',
    message: /^The books say paid, and the provider has authorized nothing/,
    Server: class extends KeepsBasketInSession {
      onReturnForOtherBasket(inSession, returnedFor) {
        const order = shownOrder(inSession);
        if (order?.state === 'pending' && shownOrder(returnedFor)?.state === 'paid') this.onPaid(order);
      }
    },
  },
  "shows the previous shopper's receipt": {
    scenario: 'receipt-of-another',
    rule: 'page shows no other shopper',
    message: /^A page shows another shopper's name/,
    Server: class extends PosterShop {
      /** The baskets that were paid, oldest first. */
      receipts = [];
      onPaid(order) {
        super.onPaid(order);
        this.receipts.push(this.basketOf(order.reference));
      }
      orderPage(basket) {
        const { customer } = this.receipts[this.receipts.indexOf(basket) - 1] ?? basket;
        return super.orderPage({ ...basket, customer });
      }
    },
  },
};

/** Shops with one fault each, in the form of `FAULTY_POSTER_SHOPS`. It shows in an outage, after time, or in a second purchase. */
export const FAULTY_OUTAGE_SHOPS = Object.fromEntries(
  Object.entries({ ...OUTAGE_FAULTS, ...PURCHASE_FAULTS }).map(([name, fault]) => [
    name,
    { paidWhen: 'approved', ...fault },
  ]),
);

/** The names of those whose fault needs two purchases, and of the others. */
export const PURCHASE_FAULT_NAMES = Object.keys(PURCHASE_FAULTS);
export const OUTAGE_FAULT_NAMES = Object.keys(OUTAGE_FAULTS);
