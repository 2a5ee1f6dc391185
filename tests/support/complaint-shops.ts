import { GiftShop } from '../../examples/gift-shop/server';
import { messageView, orderView } from '../../examples/gift-shop/views';
import { menuShop } from './menu-shops';
import { editing, onHost, returningTo, SOUND_SHOPS } from './sound-shops';

const isAuthorized = ({ authorization }) => authorization.state === 'AUTHORIZED';
const isCanceled = ({ authorization }) => authorization.state === 'CANCELED';
const saleOf = ({ url }, shop) => shop.sales.get(new URL(url, shop.origin).searchParams.get('reference'));
const styled = (css) => editing('/pay', (reply) => ({ ...reply, body: `${reply.body}<style>${css}</style>` }));
const OVERLAY = "body::after { content: ''; position: fixed; inset: 0; background: #fffe }";

/** Its pages tell what the provider says, so that only the books show the fault. */
const withTruthfulPages = (Base) =>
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

/** Once `isVoid` is set, no payment changes the sale any more. */
const cancelingForGood = (Base = GiftShop) =>
  class extends Base {
    async update(sale) {
      if (sale.isVoid) sale.status = 'canceled';
      else await super.update(sale);
    }
  };

/** Calls `onAgain` with a sale whose checkout is opened after its first attempt. */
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

/** Its payment service is on another site, and hands the shopper over with a form. */
export const ReturnsByPost = returningTo((origin, query) => `${onHost(origin, 'pay')}/handover?${query}`, {
  '/handover': (search, origin) => ({
    body: `<form method="post" action="${origin}/return${search}"></form><script>document.forms[0].submit()</script>`,
  }),
});

/** By the fault: the story in examples/complaints, a shop that has it, what has to be said, and its sound twin. */
export const COMPLAINTS = {
  'keeps a second payment': [
    'paid-twice',
    class extends GiftShop {
      ledger = Object.assign(this.ledger, { async giveBack() {} });
    },
    /charged 2 times[\s\S]*Rule: +The shopper is charged once.*\n.*\nProvider: pid\w+ AUTHORIZED.*; pid\w+ AUTHORIZED.*\nBooks: +paid, EUR 24.95, 1 fulfilment\nPage: +paid: "Gift shop/,
  ],
  'never updates its record': [
    'stays-pending',
    class extends withTruthfulPages(GiftShop) {
      async update() {}
    },
    /took EUR 24.95, and the books say pending[\s\S]*Page: +paid/,
  ],
  'lets a late failure cancel the record': [
    'late-failure',
    class extends withTruthfulPages(GiftShop) {
      async update(sale) {
        await super.update(sale);
        if ((await this.ledger.paymentsOf(sale)).some(isCanceled)) sale.status = 'canceled';
      }
    },
    /books say canceled[\s\S]*Page: +paid/,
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
    /fulfilled 2 times/,
  ],
  'answers notifications with 503': ['update-url', editing('/hook', () => ({ status: 503 })), /Update URL answers 503/],
  'squeezes the challenge': ['challenge', styled('iframe { height: 24px; border: 0 }'), /frame is only 300 × 24 px/],
  'covers the challenge': ['challenge', styled(OVERLAY), /frame is cut off or blocked within <body>/],
  'hides the challenge': ['challenge', styled('#frames { display: none }'), /frame is hidden/],
  'puts the challenge past the screen': [
    'challenge',
    styled('iframe { position: fixed; top: 400px }'),
    /reaches past the 320 × 568 screen/,
  ],
  'hides the push dialog': ['push-dialog', styled('p { display: none }'), /push dialog: its link is hidden/],
  'frames iDEAL': ['ideal-in-frame', SOUND_SHOPS['opens the bank in a frame'], /refuses to be framed/],
  'takes Back for a return from the bank': [
    'back-at-bank',
    atSecondCheckout((sale) => Object.assign(sale, { status: 'paid', posted: 1 })),
    /books say paid, and the provider has authorized nothing/,
  ],
  'cancels the order on Back': [
    'back-then-paid',
    atSecondCheckout((sale) => Object.assign(sale, { isVoid: true }), cancelingForGood()),
    /took EUR 24.95, and the books say canceled/,
  ],
  'books only on a visit': [
    'connection-lost',
    class extends GiftShop {
      async onNotification() {}
    },
    /took EUR 24.95, and the books say pending/,
  ],
  'needs a cookie of 30 minutes': [
    'slow-payer',
    withCookie((cookie) => `${cookie}; Max-Age=1800`, needingCookie()),
    /basket is empty/,
  ],
  'takes any final state for paid': [
    'payment-expires',
    class extends GiftShop {
      statusFrom(payments) {
        return payments.some((payment) => isAuthorized(payment) || isCanceled(payment)) ? 'paid' : 'pending';
      }
    },
    /books say paid, and the provider has authorized nothing/,
  ],
  'keeps an expired order': [
    'order-expires',
    class extends GiftShop {
      needsOrder({ orders }) {
        return orders.length === 0;
      }
    },
    /neither a bank nor an outcome[\s\S]*The order has expired/,
  ],
  'books the new basket for the old payment': [
    'basket-changes',
    class extends GiftShop {
      onPaid(sale, payment) {
        super.onPaid(sale, { ...payment, order: sale });
      }
    },
    /authorized EUR 24.95 of EUR 49.90/,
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
    /took EUR 24.95, and the books say pending/,
  ],
  'gives up on a return before the notification': [
    'during-deploy',
    class extends cancelingForGood() {
      async onReturn(sale) {
        sale.isVoid = sale.status !== 'paid';
        await this.update(sale);
      }
    },
    /books say canceled/,
  ],
  'cancels for good when the menu is left': [
    'left-menu',
    class extends cancelingForGood(menuShop()) {
      async onReturn(sale) {
        await super.onReturn(sale);
        sale.isVoid ||= sale.status === 'pending';
      }
    },
    /books say canceled/,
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
    /fails for this shopper's details[\s\S]*name.last.*between 1 and 35/,
  ],
  'takes the house number for a number': [
    'house-number',
    class extends GiftShop {
      async pay(sale, ...rest) {
        Object.assign(sale, { house: String(BigInt(sale.house)) });
        return super.pay(sale, ...rest);
      }
    },
    /fails for this shopper's details[\s\S]*Cannot convert 12-III/,
  ],
  'sets a Strict cookie for Safari': [
    'safari',
    withCookie(
      (cookie, { headers }) => (headers['user-agent'].includes('Chrome') ? cookie : `${cookie}; SameSite=Strict`),
      needingCookie(),
    ),
    /basket is empty/,
  ],
  'needs its cookie on a POST': [
    '../../flows/scenarios/cookie-lax',
    needingCookie(ReturnsByPost),
    /basket is empty/,
    ReturnsByPost,
  ],
  'books any finished challenge as paid': [
    'own-words',
    class extends GiftShop {
      statusFrom(payments) {
        return payments.some(isCanceled) ? 'paid' : 'pending';
      }
    },
    /books say paid, and the provider has authorized nothing/,
  ],
  'thanks whoever comes back': [
    'thanked-unpaid',
    editing('/return', () => ({ body: orderView('', 'paid', '', '') })),
    /page says paid, and the books say canceled/,
  ],
};
