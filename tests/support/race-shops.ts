import { setTimeout as sleep } from 'node:timers/promises';
import { hasFailedCapture, PosterShop, shownOrder } from './after-sale-server';
import { queued } from './after-sale-shops';
import { onHost, redirect } from './sound-shops';

/** The time between a handler's check and its write. */
const WINDOW_MS = 20;
const APP_LOAD_MS = 500;
const START_UP_MS = 80;
const POLLS_PER_READ = 10;

/** A poster shop with handlers of its own in `routes`, by the first part of the path. */
class RaceShop extends PosterShop {
  routes = {};

  reply(request) {
    const { basket, area, search } = this.parse(request);
    return this.routes[area] ? this.routes[area](basket, search) : super.reply(request);
  }

  /** Runs the section of a handler that needs a lock, and takes none. */
  guard(section) {
    return section();
  }

  /** Reads the provider, and returns a payment that simply pays this order. */
  async approvedPaymentOf(order) {
    const isUntouched = (payment) => !payment.refunds && !payment.chargebacks && !hasFailedCapture(payment);
    const payments = await this.paymentsOf(order);
    return payments.find((each) => each.authorization.state === 'AUTHORIZED' && this.isDue(each) && isUntouched(each));
  }

  complete(order, payment) {
    order.payment = payment;
    this.reserve(order, payment.price);
    this.onPaid(order);
  }

  /** Runs `tryToComplete`, and leaves failed payments, second ones and all that follows the sale to the poster shop. */
  async process(basket) {
    const order = shownOrder(basket);
    const wasCompleted = order && (await this.guard(() => this.tryToComplete(order)));
    if (!wasCompleted || basket.keys.length > 1) await this.exclusively(() => this.update(basket));
    return {};
  }
}

const isUnpaid = ({ state, payment }) => state === 'pending' && !payment;

/** Makes a shop whose pending page polls the shop's own record, and only now and then has it ask the provider. */
const pollingOwnRecord = (Base) =>
  class extends Base {
    async onVisit(basket, area) {
      if (['status', 'view'].includes(area)) {
        basket.polls = (basket.polls ?? 0) + 1;
        if (basket.polls % POLLS_PER_READ > 0) return;
      }
      await super.onVisit(basket, area);
    }
  };

/** As a WooCommerce gateway: each handler checks the order, reads the provider, works, and completes the order. */
class ChecksThenReads extends RaceShop {
  routes = {
    hook: (basket) => this.process(basket),
    return: (basket, search) => this.process(basket).then(() => redirect(`/order-received${search}`)),
    'order-received': async (_basket, search) => redirect(`/order${search}`),
  };

  async tryToComplete(order) {
    if (!isUnpaid(order)) return false;
    const payment = await this.approvedPaymentOf(order);
    if (!payment) return false;
    await sleep(WINDOW_MS);
    this.complete(order, payment);
    return order.state === 'paid';
  }
}

/** Each handler reads the provider before it checks the order. The return does so in the third request of a chain. */
class ReadsThenChecks extends RaceShop {
  routes = {
    hook: (basket) => this.process(basket),
    return: async (_basket, search) => redirect(`${onHost(this.origin, 'login')}/session${search}`),
    session: async (_basket, search) => redirect(`${this.origin}/finalize${search}`),
    finalize: (basket, search) => this.process(basket).then(() => redirect(`/order${search}`)),
  };

  async tryToComplete(order) {
    const payment = await this.approvedPaymentOf(order);
    if (!payment || !isUnpaid(order)) return false;
    await sleep(WINDOW_MS);
    this.complete(order, payment);
    return order.state === 'paid';
  }
}

const APP = `<!doctype html><html lang="en"><title>Posters</title><link rel="icon" href="data:,"><body>Loading<script>
async function show(path, method) {
  document.body.innerHTML = await (await fetch(path + location.search, { method })).text();
  if (document.querySelector('.pending')) setTimeout(show, 100, '/view', 'GET');
}
setTimeout(show, ${APP_LOAD_MS}, '/returned', 'POST');
</script>`;

/**
 * A single-page app. Its API notes that the shopper is back, without asking the provider, and saves the whole order.
 * A queue handles the notifications, and books each payment once.
 */
class SavesWholeOrder extends pollingOwnRecord(queued(RaceShop)) {
  bookedPayments = new Set();
  routes = {
    return: async () => ({ body: APP }),
    returned: (basket) => this.guard(() => this.noteReturn(shownOrder(basket))).then(() => this.orderPage(basket)),
  };

  async noteReturn(order) {
    const loaded = { ...order };
    await sleep(WINDOW_MS);
    this.save(order, loaded, { hasReturned: true });
  }

  save(order, loaded, changes) {
    Object.assign(order, loaded, changes);
  }

  onPaid(order) {
    if (!this.bookedPayments.has(order.payment.id)) super.onPaid(order);
    this.bookedPayments.add(order.payment.id);
  }
}

/** The notification books the payment. It and the return page, which never asks the provider, each send a mail that is due. */
class MailsFromBoth extends pollingOwnRecord(RaceShop) {
  routes = {
    return: async (basket) => {
      await sleep(START_UP_MS);
      await this.guard(() => this.mailIfDue(basket));
      return this.orderPage(basket);
    },
  };

  fulfil() {}

  async update(basket) {
    await super.update(basket);
    await this.mailIfDue(basket);
  }

  async mailIfDue({ orders }) {
    const order = orders.find(({ state, invoices }) => state === 'paid' && invoices === 0);
    if (!order) return;
    await sleep(WINDOW_MS);
    this.mail(order);
  }

  mail(order) {
    order.invoices++;
  }
}

/** Only a notification makes the invoice, so the return cannot race with it. */
class InvoicesWhenNotified extends RaceShop {
  routes = {
    hook: async (basket) => {
      const order = shownOrder(basket);
      const payment = order?.invoices === 0 && (await this.approvedPaymentOf(order));
      await this.exclusively(() => this.update(basket));
      if (!payment || order.state !== 'paid') return {};
      await sleep(WINDOW_MS);
      this.invoice(order);
      return {};
    },
  };

  fulfil() {}

  invoice(order) {
    order.invoices++;
  }
}

/** A notification works on a copy of the order, and saves all of it. The back office does not wait for that. */
class SavesOverStaff extends RaceShop {
  async onNotification({ orders }) {
    const loaded = structuredClone(orders);
    try {
      await this.update({ orders: loaded });
      await sleep(WINDOW_MS);
    } finally {
      for (const [index, order] of loaded.entries()) Object.assign(orders[index], order);
    }
  }

  handleForStaff(job) {
    return this.guard(job);
  }
}

const withLock = (Base) =>
  class extends Base {
    guard(section) {
      return this.exclusively(section);
    }
  };

/** Makes a shop that completes an order as `UPDATE … WHERE state = 'pending'` does. */
const completingOnce = (Base) =>
  class extends Base {
    complete(order, payment) {
      if (isUnpaid(order)) super.complete(order, payment);
    }
  };

const FULFILLED_TWICE = { rule: 'fulfilled once', message: /^The order was fulfilled 2 times/ };

/** Each racy shop, with its sound variants by what they add. */
const RACES = {
  'checks the order, reads the provider and completes it': {
    scenario: 'paid-as-notified',
    ...FULFILLED_TWICE,
    Server: ChecksThenReads,
    variants: { 'a lock': withLock(ChecksThenReads), 'an idempotent write': completingOnce(ChecksThenReads) },
  },
  'saves the whole order from a single-page app': {
    scenario: 'paid-as-notified',
    rule: 'money booked or refunded',
    message: /^The provider took EUR 29.58, and the books say pending/,
    Server: SavesWholeOrder,
    variants: {
      'a lock': withLock(SavesWholeOrder),
      'an idempotent write': class extends SavesWholeOrder {
        save(order, _loaded, changes) {
          Object.assign(order, changes);
        }
      },
    },
  },
  'reads the provider and completes the order after two redirects': {
    scenario: 'paid-as-notified',
    ...FULFILLED_TWICE,
    Server: ReadsThenChecks,
    variants: { 'a lock': withLock(ReadsThenChecks), 'an idempotent write': completingOnce(ReadsThenChecks) },
  },
  'mails from a return page that is slow to start': {
    scenario: 'paid-as-notified',
    ...FULFILLED_TWICE,
    Server: MailsFromBoth,
    variants: {
      'a lock': withLock(MailsFromBoth),
      'an idempotent write': class extends MailsFromBoth {
        mail(order) {
          if (order.invoices === 0) super.mail(order);
        }
      },
    },
  },
  'makes the invoice when it is notified': {
    scenario: 'invoiced-twice',
    ...FULFILLED_TWICE,
    Server: InvoicesWhenNotified,
    variants: {
      'an idempotent write': class extends InvoicesWhenNotified {
        invoice(order) {
          if (order.invoices === 0) super.invoice(order);
        }
      },
    },
  },
  'saves the whole order when it is notified': {
    scenario: 'shipment-undone',
    rule: 'operation is kept',
    message: /Rule: +A notification does not undo what staff do/,
    Server: SavesOverStaff,
    variants: { 'a lock': withLock(SavesOverStaff) },
  },
};

/** Shops whose only fault is a race, in the form of `FAULTY_POSTER_SHOPS`. */
export const RACY_SHOPS = Object.fromEntries(
  Object.entries(RACES).map(([name, { variants: _, ...race }]) => [name, { paidWhen: 'approved', ...race }]),
);

/** The same shops without the race. `scenario` is the one that shows it in the racy shop. */
export const SOUND_RACE_SHOPS = Object.fromEntries(
  Object.entries(RACES).flatMap(([name, { scenario, variants }]) =>
    Object.entries(variants).map(([remedy, Server]) => [
      `${name}, with ${remedy}`,
      { paidWhen: 'approved', scenario, Server },
    ]),
  ),
);
