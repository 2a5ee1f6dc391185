import { retrying } from '../../examples/gift-shop/gateway';
import { PosterShop, sumOf } from './after-sale-server';

/** Long enough for a harness that does not wait to see the shop before its work is done. */
const QUEUE_DELAY_MS = 250;

/** Makes a shop that answers notifications and staff at once, and does the work later. A job that fails runs again. */
export const queued = (Base) =>
  class extends Base {
    async handle(job) {
      setTimeout(() => retrying(() => this.exclusively(job)).catch(() => {}), QUEUE_DELAY_MS).unref();
    }
  };

class OrderPerBasket extends PosterShop {
  openOrderOf({ orders }, { posters }) {
    return orders.find((order) => order.state === 'pending' && order.posters === posters);
  }
}

class WithGiftCard extends PosterShop {
  giftCardBalance = 1000;
}

class WaitsUntilSafe extends PosterShop {
  isDue({ safeLevel }) {
    return safeLevel === 'SAFE';
  }
}

/** Staff may release an approved order. That captures it, and the goods leave once the capture is final. */
class WaitsForCapture extends PosterShop {
  isDue({ captures }) {
    return sumOf(captures, 'CAPTURED') > 0;
  }
  allows(operation, order, amount) {
    const isApproved = order.state === 'pending' && order.payment && super.isDue(order.payment);
    return (operation === 'ship' && isApproved) || super.allows(operation, order, amount);
  }
  async ship(order) {
    Object.assign(order, { isReleased: true, shipped: order.state === 'paid' });
    await this.capture(order.payment);
  }
  onPaid(order) {
    super.onPaid(order);
    order.shipped = Boolean(order.isReleased);
  }
  onCaptureFailed(order) {
    this.onPaymentFailed(order);
  }
}

class BooksFinalRefunds extends PosterShop {
  refund({ payment }, amount) {
    return this.sendRefund(payment, amount);
  }
  bookRefunds(order, { refunds }) {
    this.setRefunded(order, sumOf(refunds, 'CAPTURED'));
  }
}

class PaidOnAuthorization extends PosterShop {
  isDue() {
    return true;
  }
}

/**
 * Shops without a fault. Each is an argument for `posterShop` in after-sale-adapter.ts. One with `capture` needs that as
 * `account.capture` in the sandbox file.
 */
export const SOUND_POSTER_SHOPS = {
  'books on approval': { Server: PosterShop, paidWhen: 'approved' },
  'captures by hand': { Server: PosterShop, paidWhen: 'approved', capture: 'none' },
  'makes a new order per basket': { Server: OrderPerBasket, paidWhen: 'approved' },
  'takes a gift card': { Server: WithGiftCard, paidWhen: 'approved' },
  'takes a gift card, and gives the total in books': { Server: WithGiftCard, hasOnlyBooks: true },
  'waits until safe': { Server: WaitsUntilSafe, paidWhen: 'safe' },
  'waits until safe without saying so': { Server: WaitsUntilSafe },
  'waits for the capture': { Server: WaitsForCapture, paidWhen: 'captured' },
  'waits for a capture by hand': { Server: WaitsForCapture, paidWhen: 'captured', capture: 'none' },
  'works from a queue': { Server: queued(PosterShop), paidWhen: 'approved' },
  'books a refund once it is final': { Server: BooksFinalRefunds, paidWhen: 'approved' },
  'ships on a pending transfer by policy': { Server: PaidOnAuthorization, paidWhen: 'authorized' },
};

const NOT_SAFE = /^The books say paid, and the provider does not consider the order safe/;

const FAULTS = {
  'ships without capturing': {
    scenario: 'shipped-unpaid',
    rule: 'shipped is captured',
    capture: 'none',
    message: /^An order of EUR 29.58 is shipped, and the provider has no capture/,
    Server: class extends PosterShop {
      async ship(order) {
        order.shipped = true;
      }
    },
  },
  'books a refund without sending it': {
    scenario: 'refund-never-came',
    rule: 'refunds agree',
    message: /^Staff refunded EUR 29.58, and the provider has refunded nothing/,
    Server: class extends PosterShop {
      async refund(order, amount) {
        this.setRefunded(order, order.refunded + amount);
      }
    },
  },
  'books a refund again when it is notified': {
    scenario: 'part-refund',
    rule: 'refunds agree',
    message: /^The books have EUR 20.00 as refunded, and the provider has refunded EUR 10.00/,
    Server: class extends PosterShop {
      bookRefunds(order, { refunds }) {
        const notified = sumOf(refunds, 'CAPTURED');
        this.setRefunded(order, order.refunded + notified - (order.notifiedRefunds ?? 0));
        order.notifiedRefunds = notified;
      }
    },
  },
  'refunds everything for a part refund': {
    scenario: 'part-refund',
    rule: 'refunds agree',
    message: /^Staff refunded EUR 10.00, and the provider has refunded EUR 29.58/,
    Server: class extends BooksFinalRefunds {
      async sendRefund({ route }) {
        await this.gateway.call(`${route}/refunds`, {});
      }
    },
  },
  'ignores a failed refund': {
    scenario: 'refund-failed',
    rule: 'refunds agree',
    message: /^The books have EUR 29.58 as refunded, .* A refund of EUR 29.58 failed/,
    Server: class extends PosterShop {
      bookRefunds() {}
    },
  },
  'lets a notification put a refunded order back to paid': {
    scenario: 'refunded-then-paid',
    rule: 'money back is not paid',
    message: /^The books say paid, and \w+ was refunded in full/,
    Server: class extends PosterShop {
      async onNotification(basket) {
        await super.onNotification(basket);
        for (const order of basket.orders) if (order.payment && this.isDue(order.payment)) order.state = 'paid';
      }
    },
  },
  'ignores a chargeback': {
    scenario: 'chargeback',
    rule: 'money back is not paid',
    message: /^The books say paid, and \w+ was charged back.*chargeback of EUR 29.58/s,
    Server: class extends PosterShop {
      onChargeback() {}
    },
  },
  'ignores a failed capture': {
    scenario: 'capture-failed',
    rule: 'money back is not paid',
    message: /^The books say paid, and \w+ has a capture that failed/,
    Server: class extends PosterShop {
      async onCaptureFailed() {}
    },
  },
  'keeps the money of a canceled order': {
    scenario: 'canceled-not-refunded',
    rule: 'money booked or refunded',
    message: /^The provider took EUR 29.58, and the books say canceled/,
    Server: class extends PosterShop {
      async refundCanceled() {}
    },
  },
  'keeps the stock after a failed payment': {
    scenario: 'sold-out',
    rule: 'canceled holds nothing',
    message: /^The books say canceled, and the order still holds posters: 1/,
    Server: class extends PosterShop {
      onPaymentFailed(order) {
        order.state = 'canceled';
      }
    },
  },
  'uses up the coupon before the payment': {
    scenario: 'coupon-used-up',
    rule: 'price stays the same',
    message: /^The price went from EUR 29.58 at attempt 1 to EUR 34.80 at attempt 2/,
    Server: class extends PosterShop {
      reserve(order, price) {
        super.reserve(order, price);
        this.couponUsers.add(order.reference);
      }
    },
  },
  'charges the part that a gift card has paid': {
    scenario: 'gift-card',
    message: /asked the provider for EUR 29.58.*Expected: AUTHORIZED for EUR 19.58/s,
    Server: class extends WithGiftCard {
      amountToCharge({ total }) {
        return total;
      }
    },
  },
  'makes an order on the return as well': {
    scenario: 'two-orders',
    rule: 'one payment pays one order',
    message: /^Orders P1001 and P1002 are paid .*, and the provider has authorized EUR 29.58/,
    Server: class extends PosterShop {
      async onReturn(basket) {
        await super.onReturn(basket);
        const { payment } = basket.orders.at(-1);
        if (!payment) return;
        const order = this.newOrder(basket);
        this.reserve(order, payment.price);
        this.onPaid(order);
      }
    },
  },
  'keeps a second payment': {
    scenario: 'approved-twice',
    rule: 'charged once',
    message: /^The shopper was charged 2 times/,
    Server: class extends PosterShop {
      async onSurplusPayment() {}
    },
  },
  'takes a pending transfer for paid': {
    scenario: 'transfer-not-received',
    rule: 'paid only when due',
    message: /^The books say paid, and the provider is still waiting for the money/,
    Server: PaidOnAuthorization,
  },
  'takes any safe level for safe': {
    scenario: 'not-yet-safe',
    rule: 'paid only when due',
    paidWhen: 'safe',
    message: NOT_SAFE,
    Server: class extends PosterShop {
      isDue({ safeLevel }) {
        return Boolean(safeLevel);
      }
    },
  },
  'does not wait until safe': {
    scenario: 'not-yet-safe',
    rule: 'paid only when due',
    paidWhen: 'safe',
    message: NOT_SAFE,
    Server: PosterShop,
  },
  'takes a capture that is still to come for done': {
    scenario: 'not-yet-captured',
    rule: 'paid only when due',
    paidWhen: 'captured',
    message: /^The books say paid, and the provider has not captured the payment/,
    Server: class extends WaitsForCapture {
      isDue({ captures = [] }) {
        return captures.length > 0;
      }
    },
  },
};

/**
 * Shops with one fault each, in the same form as the sound ones. `scenario` names the file in examples/complaints that
 * shows the fault, `rule` the rule that it breaks, if any, and `message` matches the failure of that scenario. Each is
 * also there behind a queue, with `isQueued` set.
 */
export const FAULTY_POSTER_SHOPS = Object.fromEntries(
  Object.entries(FAULTS).flatMap(([name, fault]) => [
    [name, { paidWhen: 'approved', ...fault }],
    [`${name}, from a queue`, { paidWhen: 'approved', ...fault, Server: queued(fault.Server), isQueued: true }],
  ]),
);
