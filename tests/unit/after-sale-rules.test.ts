import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { attempt, eur, findings, order, paid, payment } from '../support/histories';

const BY_HAND = { capturesByHand: true };
const UNDECLARED = { paidWhen: undefined };
const NO_PAID_WHEN = { 'paid only when due': 'not checked: the adapter gives no paidWhen' };
const staff = (...acts) => ({
  staff: acts.map((act) => (typeof act === 'number' ? { operation: 'refund', amount: act } : { operation: act })),
});
const refunded = (...refunds) => paid('a', { refunds });
const captured = (...captures) => paid('a', { captures });
const transfer = paid('a', { confidence: 'SHOPPER_PENDING', captures: [eur(1000, 'STARTED')], isSafe: false });
const chargedBack = paid('a', { chargebacks: [eur(1000, 'CHARGED')] });
/** A history in which the order was paid first. */
const afterPaid = (books, ...payments) => [
  { books: order('paid'), payments: [paid()] },
  { books, payments },
];
const twoBaskets = { attempts: [attempt(1, 'a'), attempt(2, 'b', 1500, { basket: 1 })] };
const second = (state, more) => order(state, { id: '2', ...more });

const FAULTS = {
  'paid only if authorized': {
    'an order is for more than the checkout showed': [
      { books: order('paid', { amount: 1500, fulfilments: 0 }), payments: [paid()], shownPrice: eur(1000) },
      {},
      /EUR 10.00 of EUR 15.00. .*If a gift card paid the rest/,
    ],
  },
  'paid only when due': {
    'paid on a transfer that has not come': [
      { books: order('paid'), payments: [transfer] },
      { paidWhen: 'approved' },
      /still waiting for the money.*"approved"/,
    ],
    'paid before it is safe': [
      { books: order('paid'), payments: [paid('a', { isSafe: false })] },
      { paidWhen: 'safe' },
      /does not consider the order safe/,
    ],
    'paid on a capture that is only accepted': [
      { books: order('paid'), payments: [captured(eur(1000, 'STARTED'))] },
      { paidWhen: 'captured' },
      /has not captured/,
    ],
    'shipped before it is safe': [
      { books: order('pending', { shipped: true }), payments: [paid('a', { isSafe: false })] },
      { paidWhen: 'safe', hasEnded: false },
      /say shipped/,
    ],
  },
  'one payment pays one order': {
    'two orders are paid': [
      { orders: [order('paid'), second('paid')], payments: [paid()] },
      {},
      /1 and 2 .* 20.00.*10.00/,
    ],
  },
  'charged once': {
    'one basket is paid in two orders': [
      { orders: [order('paid'), second('paid')], payments: [paid(), paid('b')] },
      { attempts: [attempt(1, 'a'), attempt(2, 'b')] },
      /2 times/,
    ],
    'the refund of a second payment has failed': [
      { books: order('paid'), payments: [paid(), paid('b', { refunds: [eur(1000, 'ERROR')] })] },
      {},
      /2 times/,
    ],
  },
  'money booked or refunded': {
    'the cheaper of two orders is booked for the payment of the other': [
      { orders: [order('paid'), second('pending', { amount: 1500 })], payments: [paid('b', { amount: 1500 })] },
      twoBaskets,
      /only EUR 10.00/,
    ],
    'staff cancel, and the money is kept': [afterPaid(order('canceled'), paid()), staff('cancel'), /say canceled/],
    'a shop that waits for safe stays pending once it is': [
      { books: order('pending'), payments: [paid()] },
      { paidWhen: 'safe' },
      /say pending/,
    ],
    'an order is disputed without a cause': [afterPaid(order('disputed'), paid()), {}, /say disputed/],
  },
  'shipped is captured': {
    'nothing is captured': [{ books: order('paid', { shipped: true }), payments: [captured()] }, BY_HAND, /no capture/],
    'too little is captured': [
      { books: order('paid', { shipped: true }), payments: [captured(eur(100))] },
      BY_HAND,
      /only EUR 1.00/,
    ],
    'only a surplus payment is captured': [
      { books: order('paid', { shipped: true }), payments: [captured(), paid('b', { refunds: [eur(1000)] })] },
      BY_HAND,
      /no capture/,
    ],
  },
  'refunds agree': {
    'a refund is only booked': [
      afterPaid(order('paid', { refunded: 400 }), paid()),
      staff(400),
      /^Staff refunded EUR 4.00, and the provider has refunded nothing. The books have EUR 4.00/,
    ],
    'a refund does nothing': [afterPaid(order('paid'), paid()), staff(400), /refunded nothing/],
    'a refund is booked twice': [
      afterPaid(order('paid', { refunded: 800 }), refunded(eur(400))),
      staff(400),
      /books have EUR 8.00 as refunded, and the provider has refunded EUR 4.00/,
    ],
    'a refund is made twice': [
      afterPaid(order('paid', { refunded: 800 }), refunded(eur(400), eur(400))),
      staff(400),
      /Staff refunded EUR 4.00, and the provider has refunded EUR 8.00/,
    ],
    'a refund that failed stays booked': [
      afterPaid(order('paid', { refunded: 400 }), refunded(eur(400, 'ERROR'))),
      staff(400),
      /A refund of EUR 4.00 failed/,
    ],
    'a refund at the provider is not booked': [afterPaid(order('paid'), refunded(eur(400))), {}, /have nothing/],
    "a surplus payment's refund hides one that is only booked": [
      afterPaid(order('paid', { refunded: 400 }), paid(), paid('b', { refunds: [eur(1000)] })),
      staff(400),
      /Staff refunded EUR 4.00/,
    ],
  },
  'money back is not paid': {
    'a full refund': [
      afterPaid(order('paid', { refunded: 1000 }), refunded(eur(600), eur(400))),
      staff(600, 400),
      /a was refunded in full/,
    ],
    'a chargeback': [afterPaid(order('paid'), chargedBack), {}, /a was charged back/],
    'a failed capture': [afterPaid(order('paid', { shipped: true }), captured(eur(1000, 'ERROR'))), {}, /failed/],
    'a reversed capture': [afterPaid(order('paid'), captured(eur(1000, 'CANCELED'))), {}, /reversed/],
    'a chargeback of one of two orders': [
      {
        orders: [order('paid'), second('paid', { amount: 1500 })],
        payments: [chargedBack, paid('b', { amount: 1500 })],
      },
      twoBaskets,
      /a was charged back/,
    ],
  },
  'canceled holds nothing': {
    'an earlier order keeps a coupon': [
      { orders: [order('canceled', { holds: { stock: 0, coupon: 1 } }), second('pending')] },
      {},
      /for order 1, and the order still holds coupon: 1\.$/,
    ],
  },
  'price stays the same': {
    'it rises after a failure': [
      { books: order('pending') },
      { attempts: [attempt(1, 'a', 2958), attempt(2, 'b', 3480)] },
      /from EUR 29.58 at attempt 1 to EUR 34.80 at attempt 2/,
    ],
  },
};

for (const [rule, cases] of Object.entries(FAULTS)) {
  for (const [what, [entries, more, message]] of Object.entries(cases)) {
    test(`"${rule}" alone is broken: ${what}`, () => {
      expect(findings(entries, more)).toEqual({ [rule]: expect.stringMatching(message) });
    });
  }
}

const priced = (more) => ({ attempts: [attempt(1, 'a'), attempt(2, 'b', 1500, more)] });
const inDollars = (refunds) => paid('a', { amount: 84, convertedFrom: { amount: 100, currency: 'USD' }, refunds });

for (const [what, [entries, more]] of Object.entries({
  'the older of two orders is paid': [
    { orders: [order('paid'), second('pending', { amount: 1500 })], payments: [paid(), payment('b', 'STARTED')] },
    twoBaskets,
  ],
  'a basket is split into two orders': [
    { orders: [order('paid', { amount: 600 }), second('paid', { amount: 400 })], payments: [paid()] },
  ],
  'a shop counts a transfer as paid by its policy': [{ books: order('paid'), payments: [transfer] }],
  'an order was safe when it became paid': [
    [
      { books: order('paid'), payments: [paid()] },
      { books: order('paid'), payments: [paid('a', { isSafe: false })] },
    ],
    { paidWhen: 'safe' },
  ],
  'a shop that waits for the capture ships first': [
    { books: order('pending', { shipped: true, fulfilments: 1 }), payments: [captured(eur(1000, 'STARTED'))] },
    { paidWhen: 'captured', hasEnded: false },
  ],
  'a shipped order is refunded in part': [
    afterPaid(order('paid', { shipped: true, refunded: 400 }), refunded(eur(400))),
    staff('ship', 400),
  ],
  'a part refund is left out of the capture': [
    { books: order('paid', { shipped: true, refunded: 400 }), payments: [captured(eur(600))] },
    { ...BY_HAND, ...staff(400, 'ship') },
  ],
  'a canceled order is never captured': [afterPaid(order('canceled'), captured()), { ...BY_HAND, ...staff('cancel') }],
  'a refunded order still thanks the shopper': [
    { books: order('refunded', { refunded: 1000 }), payments: [refunded(eur(1000))], page: 'paid' },
    staff(1000),
  ],
  'a cancellation refunds the rest': [
    afterPaid(order('canceled', { refunded: 1000 }), refunded(eur(400), eur(600))),
    staff(400, 'cancel'),
  ],
  'a failed refund is made again': [
    afterPaid(order('paid', { refunded: 400 }), refunded(eur(400, 'ERROR'), eur(400))),
    staff(400),
  ],
  'a failed refund is taken out of the books': [afterPaid(order('paid'), refunded(eur(400, 'ERROR'))), staff(400)],
  "staff's refund follows that of a surplus payment": [
    afterPaid(order('paid', { refunded: 400 }), refunded(eur(400)), paid('b', { refunds: [eur(1000)] })),
    staff(400),
  ],
  'a payment after a cancellation is booked as refunded': [
    { books: order('canceled', { refunded: 1000 }), payments: [refunded(eur(1000))] },
    staff('cancel'),
  ],
  'a converted refund is rounded': [
    { books: order('paid', { amount: 100, currency: 'USD', refunded: 34 }), payments: [inDollars([eur(28)])] },
    staff(34),
  ],
  'a refund that the shop may refuse does nothing': [
    { books: order('pending') },
    { staff: [{ operation: 'refund', amount: 1000, mayBeRefused: true }] },
  ],
  'a chargeback makes the order disputed': [afterPaid(order('disputed', { shipped: true }), chargedBack)],
  'a chargeback cancels a shipped order, whose stock is gone': [
    afterPaid(order('canceled', { shipped: true, holds: { stock: 1 } }), chargedBack),
  ],
  'a chargeback is booked as a refund': [afterPaid(order('refunded', { refunded: 1000 }), chargedBack)],
  'a failed capture is made again': [
    afterPaid(order('paid', { shipped: true }), captured(eur(1000, 'ERROR'), eur(1000))),
  ],
  'the price follows the basket': [{ books: order('pending') }, priced({ basket: 1 })],
  'the price follows the method': [{ books: order('pending') }, priced({ method: 'card' })],
  'the price changes after a wait': [{ books: order('pending') }, priced({ waitedMs: 1 })],
  'the price changes once the coupon is paid for': [{ books: order('pending') }, priced({ followsApproval: true })],
  "the price follows the card's brand": [
    {
      books: order('pending'),
      payments: ['VISA', 'AMEX'].map((method, at) => payment('ab'[at], 'CANCELED', { method })),
    },
    priced(),
  ],
})) {
  test(`no rule is broken if ${what}`, () => {
    expect(findings(entries, more)).toEqual({});
  });
}

const OPEN_REFUND = 'not checked: the provider has accepted a refund, which is still STARTED';

for (const [what, [entries, more, expected]] of Object.entries({
  'two baskets are each paid': [
    { orders: [order('paid'), second('paid', { amount: 1500 })], payments: [paid(), paid('b', { amount: 1500 })] },
    twoBaskets,
    { 'charged once': 'note: The shopper changed the basket, and paid for 2 orders: EUR 10.00 and EUR 15.00.' },
  ],
  'a refund is only accepted': [
    afterPaid(order('refunded', { refunded: 1000 }), refunded(eur(1000, 'STARTED'))),
    staff(1000),
    { 'refunds agree': OPEN_REFUND, 'money booked or refunded': OPEN_REFUND },
  ],
  'a shop waits for a refund to complete': [
    afterPaid(order('paid'), refunded(eur(1000, 'STARTED'))),
    staff(1000),
    { 'refunds agree': OPEN_REFUND, 'money back is not paid': OPEN_REFUND },
  ],
  'the refund of a second payment is only accepted': [
    { books: order('paid'), payments: [paid(), paid('b', { refunds: [eur(1000, 'STARTED')] })] },
    {},
    { 'refunds agree': OPEN_REFUND, 'charged once': OPEN_REFUND },
  ],
  'the capture of a shipped order is only accepted': [
    { books: order('paid', { shipped: true }), payments: [captured(eur(1000, 'STARTED'))] },
    {},
    { 'shipped is captured': 'not checked: the provider has not completed the capture' },
  ],
  'a shop waits until the order is safe': [
    { books: order('pending'), payments: [paid('a', { isSafe: false })] },
    { paidWhen: 'safe' },
    { 'money booked or refunded': 'not checked: the provider does not consider the order safe yet' },
  ],
  'a shop waits until a second payment is safe': [
    { books: order('paid'), payments: [paid(), paid('b', { isSafe: false })] },
    { paidWhen: 'safe' },
    { 'charged once': 'not checked: the provider does not consider the order safe yet' },
  ],
  'a shop without paidWhen may be waiting': [
    { books: order('pending'), payments: [captured(eur(1000, 'NEW'))] },
    UNDECLARED,
    { ...NO_PAID_WHEN, 'money booked or refunded': expect.stringMatching(/^inconclusive: .*captured.*paidWhen/) },
  ],
  'the shop cannot have heard of a chargeback': [
    afterPaid(order('paid'), chargedBack),
    { unnotifiedAfterSale: 'why' },
    { 'money back is not paid': 'not checked: why' },
  ],
  "a flow's own code may have changed the price": [
    { books: order('pending') },
    { ...priced(), isScenario: false },
    { 'price stays the same': expect.stringMatching(/^not checked: it went from EUR 10.00/) },
  ],
  'the orders have no optional fields': [
    { books: { id: '1', state: 'paid', amount: 1000, currency: 'EUR' }, payments: [paid()] },
    {},
    {
      'fulfilled once': 'not checked: the books count no fulfilments',
      'refunds agree': 'not checked: the orders give no refunded',
      'shipped is captured': 'not checked: the orders give no shipped',
      'canceled holds nothing': 'not checked: the orders give no holds',
    },
  ],
})) {
  test(`nobody is blamed, and the reader is told, if ${what}`, () => {
    expect(findings(entries, more)).toEqual(expected);
  });
}

test.describe('an adapter with books', () => {
  const BOOKS = { source: 'books', ...UNDECLARED };
  const books = (more) => ({ state: 'paid', amount: 1000, currency: 'EUR', fulfilments: 1, ...more });
  const needsOrders = 'not checked: the adapter gives books, and not orders';
  const listed = {
    ...NO_PAID_WHEN,
    'one payment pays one order': needsOrders,
    'refunds agree': needsOrders,
    'shipped is captured': needsOrders,
    'canceled holds nothing': needsOrders,
  };

  test('gets the rules that need nothing more, and has the others listed', () => {
    expect(findings({ books: books(), payments: [chargedBack] }, { ...BOOKS, ...priced() })).toEqual({
      ...listed,
      'money back is not paid': expect.stringContaining('charged back'),
      'price stays the same': expect.stringContaining('The price went'),
    });
  });

  test('may give a total of which a gift card paid a part, if the checkout showed the rest', () => {
    const entry = { books: books({ amount: 1500 }), payments: [paid()] };
    const withPrice = (amount) => findings({ ...entry, shownPrice: eur(amount) }, BOOKS);

    expect(withPrice(1000)).toEqual({
      ...listed,
      'paid only if authorized': expect.stringMatching(/^not checked.*gift/),
    });
    expect(withPrice(1500)['paid only if authorized']).toMatch(/^The books say paid/);
  });

  test('is judged by the price of the basket that it books, after the basket has grown', () => {
    const paidFor = (amount) => [
      { books: books({ state: 'pending', amount: 1500 }), shownPrice: eur(1000) },
      { books: books({ amount }), payments: [paid()], shownPrice: eur(2500) },
    ];

    expect(findings(paidFor(1500), BOOKS)['paid only if authorized']).toMatch(/^not checked/);
    expect(findings(paidFor(3000), BOOKS)['paid only if authorized']).toMatch(/EUR 10.00 of EUR 25.00/);
  });
});

test('any part refunds pass beside any surplus payments, and fail if the books are a cent off', () => {
  const parts = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(parts, fc.nat(20), fc.constantFrom(-1, 1), (amounts, surplusCount, off) => {
      const surplus = Array.from({ length: surplusCount }, (_, at) => paid(`s${at}`, { refunds: [eur(1000)] }));
      const payments = [refunded(...amounts.map((amount) => eur(amount))), ...surplus];
      const sum = amounts.reduce((all, one) => all + one);
      const broken = (booked) =>
        Object.keys(findings({ books: order('paid', { refunded: booked }), payments }, staff(...amounts)));
      expect([broken(sum), broken(sum + off)]).toEqual([[], ['refunds agree']]);
    }),
    { seed: 22 },
  );
});

test.describe('a late payment that is refunded, after the capture of the first', () => {
  const late = paid('b', { refunds: [eur(1000)] });
  const found = (state, captureState) =>
    findings([
      { books: order('paid'), payments: [paid('a')] },
      { books: order(state, { fulfilments: 1 }), payments: [paid('a', { captures: [eur(1000, captureState)] }), late] },
    ]);

  test('has failed, is surplus', () => {
    expect(found('canceled', 'ERROR')).toEqual({});
  });

  test('has failed, leaves no order paid', () => {
    expect(Object.keys(found('paid', 'ERROR'))).toContain('money back is not paid');
  });

  test('was canceled by the shop, has to be in the books', () => {
    expect(found('canceled', 'CANCELED')['refunds agree']).toMatch(/^The books have nothing as refunded/);
  });
});
