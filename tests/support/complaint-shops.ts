import { GiftShop } from '../../examples/gift-shop/server';
import { messageView, orderView } from '../../examples/gift-shop/views';
import { menuShop } from './menu-shops';
import { editing, onHost, returningTo, SOUND_SHOPS } from './sound-shops';

const isAuthorized = ({ authorization }) => authorization.state === 'AUTHORIZED';
const isCanceled = ({ authorization }) => authorization.state === 'CANCELED';
const saleOf = ({ url }, shop) => shop.sales.get(new URL(url, shop.origin).searchParams.get('reference'));
const styled = (css) => editing('/pay', (reply) => ({ ...reply, body: `${reply.body}<style>${css}</style>` }));
const OVERLAY = "body::after { content: ''; position: fixed; inset: 0; background: #fffe }";

/** Makes a shop's pages follow the provider's state, so that only its books show a fault. */
const withPagesFromProvider = (Base) =>
  class extends Base {
    async reply(request) {
      const [reply, sale] = [await super.reply(request), saleOf(request, this)];
      const isPage = /^.(return|order|status)/.test(request.url);
      if (!isPage || !(await this.ledger.paymentsOf(sale)).some(isAuthorized)) return reply;
      return {
        body: request.url.startsWith('/status') ? 'paid' : orderView(sale.reference, 'paid', sale.from, sale.note),
      };
    }
  };

/** Makes a shop in which a sale with `isVoid` set stays canceled, whatever is paid. */
const cancelingPermanently = (Base = GiftShop) =>
  class extends Base {
    async update(sale) {
      if (sale.isVoid) sale.status = 'canceled';
      else await super.update(sale);
    }
  };

/** Makes a shop that calls `onAgain` with a sale when its checkout is opened again after an attempt. */
const atSecondCheckout = (onAgain, Base = GiftShop) =>
  class extends Base {
    async reply(request) {
      const sale = saleOf(request, this);
      if (request.url.startsWith('/checkout') && sale?.attemptIds.length > 0) onAgain(sale);
      return super.reply(request);
    }
  };

const needingCookie = (Base = GiftShop) =>
  class extends Base {
    async reply(request) {
      const isLost = request.url.startsWith('/return') && !request.headers.cookie?.includes('sale=');
      return isLost ? { body: messageView('Your basket is empty') } : super.reply(request);
    }
  };

const withCookie = (edit, Base) =>
  editing(
    '/checkout',
    (reply, request) => ({ ...reply, headers: { 'set-cookie': edit(reply.headers['set-cookie'], request) } }),
    Base,
  );

/** A shop whose return URL is on another site, which sends the shopper on with a POST form. */
const ReturnsByPost = returningTo((origin, query) => `${onHost(origin, 'pay')}/handover?${query}`, {
  '/handover': (search, origin) => ({
    body: `<form method="post" action="${origin}/return${search}"></form><script>document.forms[0].submit()</script>`,
  }),
});

const STAYS_PENDING = /^The provider took EUR 24.95, and the books say pending.\n/;
const GETS_CANCELED = /^The provider took EUR 24.95, and the books say canceled.\n/;
const PAID_WITHOUT_MONEY = /^The books say paid, and the provider has authorized nothing.\n/;
const EMPTY_BASKET =
  /^The shop shows no outcome after 4 s.\nExpected: paid\nReceived: "Gift shop Your basket is empty" /;

/**
 * For each fault: its scenario in examples/complaints, a shop with the fault, the message that the scenario must fail
 * with, and the sound shop that it must pass on, if that is not the gift shop.
 */
export const COMPLAINTS = {
  'keeps a second payment': [
    'paid-twice',
    class extends GiftShop {
      ledger = Object.assign(this.ledger, { async refund() {} });
    },
    /^The shopper was charged 2 times: EUR 24.95 and EUR 24.95.\nRule: +The shopper is charged once.*\n.*\nProvider: pid\w+ AUTHORIZED.*\n +pid\w+ AUTHORIZED.*\nBooks: +paid, EUR 24.95, 1 fulfilment\nPage: +paid: "Gift shop/,
  ],
  'never updates its record': [
    'stays-pending',
    class extends withPagesFromProvider(GiftShop) {
      async update() {}
    },
    /^The provider took EUR 24.95, and the books say pending.\n[\s\S]*Page: +paid/,
  ],
  'lets a late failure cancel the record': [
    'late-failure',
    class extends withPagesFromProvider(GiftShop) {
      async update(sale) {
        await super.update(sale);
        if ((await this.ledger.paymentsOf(sale)).some(isCanceled)) sale.status = 'canceled';
      }
    },
    /^The provider took EUR 24.95, and the books say canceled.\n[\s\S]*Page: +paid/,
  ],
  'mails on each notification': [
    'mailed-twice',
    class extends GiftShop {
      onPaid(sale, payment) {
        super.onPaid(sale, payment);
        sale.posted--;
      }
      async onNotification(sale) {
        await super.onNotification(sale);
        if (sale.status === 'paid') sale.posted++;
      }
    },
    /^The order was fulfilled 2 times.\n/,
  ],
  'answers notifications with 503': [
    'update-url',
    editing('/hook', () => ({ status: 503 })),
    /^The Update URL answers 503.\n/,
  ],
  'squeezes the challenge': [
    'challenge',
    styled('iframe { height: 24px; border: 0 }'),
    /^The shopper cannot use the bank's page: its frame is only 300 × 24 px.\n/,
  ],
  'covers the challenge': [
    'challenge',
    styled(OVERLAY),
    /^The shopper cannot use the bank's page: its frame is cut off or blocked within <body>.\n/,
  ],
  'hides the challenge': [
    'challenge',
    styled('#frames { display: none }'),
    /^The shopper cannot use the bank's page: its frame is hidden.\n/,
  ],
  'puts the challenge past the screen': [
    'challenge',
    styled('iframe { position: fixed; top: 400px }'),
    /^The shopper cannot use the bank's page: its frame reaches past the 320 × 568 screen, and cannot be scrolled to.\n/,
  ],
  'hides the push dialog': [
    'push-dialog',
    styled('p { display: none }'),
    /^The shopper cannot use the push dialog: its link is hidden.\n/,
  ],
  'frames iDEAL': [
    'ideal-in-frame',
    SOUND_SHOPS['opens the bank in a frame'],
    /^The shop opens the bank's page in a frame, and \S+idealbanksimulator.jsf refuses to be framed. Open it in the tab itself.$/,
  ],
  'takes Back for a return from the bank': [
    'back-at-bank',
    atSecondCheckout((sale) => Object.assign(sale, { status: 'paid', posted: 1 })),
    PAID_WITHOUT_MONEY,
  ],
  'cancels the order on Back': [
    'back-then-paid',
    atSecondCheckout((sale) => Object.assign(sale, { isVoid: true }), cancelingPermanently()),
    GETS_CANCELED,
  ],
  'books only on a visit': [
    'connection-lost',
    class extends GiftShop {
      async onNotification() {}
    },
    STAYS_PENDING,
  ],
  'needs a cookie of 30 minutes': [
    'slow-payer',
    withCookie((cookie) => `${cookie}; Max-Age=1800`, needingCookie()),
    EMPTY_BASKET,
  ],
  'takes any final state for paid': [
    'payment-expires',
    class extends GiftShop {
      statusFrom(payments) {
        return payments.some((payment) => isAuthorized(payment) || isCanceled(payment)) ? 'paid' : 'pending';
      }
    },
    PAID_WITHOUT_MONEY,
  ],
  'keeps an expired order': [
    'order-expires',
    class extends GiftShop {
      needsOrder({ orders }) {
        return orders.length === 0;
      }
    },
    /^The provider refused the shop's request to start a payment.\nReason: +400: The order has expired/,
  ],
  'books the new basket for the old payment': [
    'basket-changes',
    class extends GiftShop {
      onPaid(sale, payment) {
        super.onPaid(sale, { ...payment, order: sale });
      }
    },
    /^The books say paid, and the provider has authorized EUR 24.95 of EUR 49.90.\n/,
  ],
  'starts afresh at each checkout': [
    'checkout-again',
    atSecondCheckout(
      (sale) =>
        Object.assign(sale, { status: 'pending', orders: [{ ...sale.orders[0], hasExpired: true }], isNew: true }),
      class extends GiftShop {
        statusFrom(payments, sale) {
          return sale.isNew ? 'pending' : super.statusFrom(payments, sale);
        }
      },
    ),
    STAYS_PENDING,
  ],
  'gives up on a return before the notification': [
    'during-deploy',
    class extends cancelingPermanently() {
      async onReturn(sale) {
        sale.isVoid = sale.status !== 'paid';
        await this.update(sale);
      }
    },
    GETS_CANCELED,
  ],
  'cancels for good when the menu is left': [
    'left-menu',
    class extends cancelingPermanently(menuShop()) {
      async onReturn(sale) {
        await super.onReturn(sale);
        sale.isVoid ||= sale.status === 'pending';
      }
    },
    GETS_CANCELED,
    menuShop(),
  ],
  'passes a long name on to the provider': [
    'long-name',
    class extends GiftShop {
      async pay(sale, ...rest) {
        const name = { first: sale.from.split(' ')[0], last: sale.from.replace(/^\S+ /, '') };
        const address = { street: 'Street', housenumber: '1', city: 'City', country: 'NL' };
        await this.gateway.call('shoppers', {
          shopper_reference: sale.reference,
          name,
          address,
          email: 'a@example.com',
        });
        return super.pay(sale, ...rest);
      }
    },
    /^The checkout fails for this shopper's details, and works for a sample shopper's.\n[\s\S]*name.last.*between 1 and 35/,
  ],
  'takes the house number for a number': [
    'house-number',
    class extends GiftShop {
      async pay(sale, ...rest) {
        Object.assign(sale, { house: String(BigInt(sale.house)) });
        return super.pay(sale, ...rest);
      }
    },
    /^The checkout fails for this shopper's details, and works for a sample shopper's.\n[\s\S]*Cannot convert 12-III/,
  ],
  'sets a Strict cookie for Safari': [
    'safari',
    withCookie(
      (cookie, { headers }) => (headers['user-agent'].includes('Chrome') ? cookie : `${cookie}; SameSite=Strict`),
      needingCookie(),
    ),
    EMPTY_BASKET,
  ],
  'needs its cookie on a POST': [
    '../../flows/scenarios/cookie-lax',
    needingCookie(ReturnsByPost),
    EMPTY_BASKET,
    ReturnsByPost,
  ],
  'books any finished challenge as paid': [
    'own-words',
    class extends GiftShop {
      statusFrom(payments) {
        return payments.some(isCanceled) ? 'paid' : 'pending';
      }
    },
    PAID_WITHOUT_MONEY,
  ],
  'thanks whoever comes back': [
    'thanked-unpaid',
    editing('/return', () => ({ body: orderView('', 'paid', '', '') })),
    /^The page says paid, and the books say canceled.\n/,
  ],
};
