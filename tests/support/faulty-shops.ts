import { GiftShop } from '../../examples/gift-shop/server';
import { messageView } from '../../examples/gift-shop/views';

class NeedsCookie extends GiftShop {
  async reply(request) {
    const isLost = request.url.startsWith('/return') && !request.headers.cookie?.includes('sale=');
    return isLost ? { body: messageView('Your basket is empty') } : super.reply(request);
  }
}

class AsksOnlyWhenNotified extends GiftShop {
  async onReturn() {}
  async onPageView() {}
}

const cancelingAfter = (hook, limit) =>
  class extends GiftShop {
    times = 0;
    async [hook](sale) {
      await super[hook](sale);
      if (hook === 'onReturn' || sale.status === 'paid') this.times++;
      if (this.times > limit) sale.status = 'canceled';
    }
  };

const shows = (state, expected) => RegExp(`^The shop shows ${state}.\nExpected: ${expected}\n`);
const showsOnly = (text) =>
  RegExp(`^The shop shows no outcome after 4 s.\nExpected: paid\nReceived: "Gift shop ${text}" `);

/** For each bundled scenario: a shop with the fault that it is about, and the message that it must fail with. */
export const FAULTY_SHOPS = {
  'fail-then-pay': [
    class extends GiftShop {
      statusFrom(attempts, sale) {
        return attempts.some(({ authorization }) => authorization.state === 'CANCELED')
          ? 'canceled'
          : super.statusFrom(attempts, sale);
      }
    },
    shows('canceled', 'paid'),
  ],
  'two-attempts-first-finished': [
    class extends GiftShop {
      statusFrom(attempts, sale) {
        return super.statusFrom(
          attempts.filter(({ id }) => id === sale.attemptIds.at(-1)),
          sale,
        );
      }
    },
    shows('pending', 'paid'),
  ],
  'late-failure': [cancelingAfter('onReturn', 1), shows('canceled', 'paid')],
  'notification-before': [
    class extends GiftShop {
      async onReturn(sale) {
        if (sale.status === 'paid') throw new Error('This order was already processed');
      }
    },
    showsOnly('This order was already processed'),
  ],
  'notification-with': [
    class extends AsksOnlyWhenNotified {
      arrivals = 0;
      // The first notification is for the payment's start. The next races with the return, and the later one cancels.
      async onNotification(sale) {
        if (++this.arrivals > 2) sale.status = 'canceled';
      }
      onReturn(sale) {
        return this.onNotification(sale);
      }
    },
    shows('(canceled|pending)', 'paid'),
  ],
  'notification-after': [
    class extends AsksOnlyWhenNotified {
      async onReturn(sale) {
        if (sale.status !== 'paid') sale.status = 'canceled';
      }
    },
    shows('canceled', 'paid'),
  ],
  'notification-twice': [
    class extends GiftShop {
      async onNotification(sale) {
        if (this.wasPaid) this.isDoubled = true;
        await super.onNotification(sale);
        this.wasPaid = sale.status === 'paid';
        if (this.isDoubled) sale.status = 'canceled';
      }
      async update(sale) {
        if (!this.isDoubled) await super.update(sale);
      }
    },
    shows('canceled', 'paid'),
  ],
  'notification-never': [AsksOnlyWhenNotified, shows('pending', 'paid')],
  'other-browser': [NeedsCookie, showsOnly('Your basket is empty')],
  'cookie-strict': [NeedsCookie, showsOnly('Your basket is empty')],
  'tab-closed-before-approving': [
    class extends GiftShop {
      statusFrom(attempts) {
        return attempts.length > 0 ? 'paid' : 'pending';
      }
    },
    shows('paid', 'pending'),
  ],
  'tab-closed-after-approving': [
    class extends GiftShop {
      async onNotification() {}
      async onPageView() {}
    },
    shows('pending', 'paid'),
  ],
  'back-and-refresh': [
    class extends GiftShop {
      async reply(request) {
        const isRepeat = request.url.startsWith('/return') && this.hasReturned;
        this.hasReturned ||= request.url.startsWith('/return');
        return isRepeat ? { body: messageView('This payment was already used') } : super.reply(request);
      }
    },
    showsOnly('This payment was already used'),
  ],
  'double-click': [
    class extends GiftShop {
      onlyOnce(_nonce, action) {
        return action();
      }
    },
    /^One attempt started 2 payments.\n/,
  ],
  'return-while-pending': [
    class extends GiftShop {
      async onReturn(sale) {
        sale.status = 'paid';
      }
    },
    shows('paid', 'pending'),
  ],
  'accents-and-markup': [
    class extends GiftShop {
      async reply(request) {
        const reply = await super.reply(request);
        return { ...reply, body: reply.body?.replaceAll('&#60;', '<').replaceAll('&#62;', '>') };
      }
    },
    /^The shop shows the text damaged. It renders the markup.\nExpected: "Zoë D'Hondt-<b>Émile<.b>"\nReceived: "<b>Émile<.b>"$/,
  ],
  'content-security-policy': [
    class extends GiftShop {
      async reply(request) {
        const reply = await super.reply(request);
        return { ...reply, headers: { ...reply.headers, 'content-security-policy': "frame-src 'self'" } };
      }
    },
    /^A Content Security Policy blocked the payment[\s\S]*frame-src 'self'/,
  ],
};
