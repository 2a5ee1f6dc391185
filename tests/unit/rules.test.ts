import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { RULES } from '../../helpers/purchase/rules';
import { order as books, eur, findings, paid, payment } from '../support/histories';

const unshipped = (more) => books('paid', { fulfilments: 0, ...more });

const FAULTS = [
  [{ books: unshipped(), payments: [payment('a', 'STARTED')] }, 'paid only if authorized', /authorized nothing/],
  [{ books: unshipped({ amount: 1001 }), payments: [paid()] }, 'paid only if authorized', /EUR 10.00 of EUR 10.01/],
  [{ books: unshipped(), payments: [paid('a', { currency: 'PLN' })] }, 'paid only if authorized', /PLN 10.00 of EUR/],
  [{ books: books('paid', { fulfilments: 2 }), payments: [paid()] }, 'fulfilled once', /2 times/],
  [{ books: books('pending', { fulfilments: 1 }) }, 'fulfilled once', /authorized nothing/],
  [
    { books: books('canceled', { fulfilments: 1 }), payments: [paid('a', { refunds: [eur(1000)] })] },
    'fulfilled once',
    /books say canceled/,
  ],
  [{ books: books('pending'), payments: [paid()] }, 'money booked or refunded', /EUR 10.00, and the books say pending/],
  [[{ books: books('pending') }, { payments: [paid()] }], 'money booked or refunded', /have no record/],
  [
    { books: books('canceled', { refunded: 999 }), payments: [paid('a', { refunds: [eur(999)] })] },
    'money booked or refunded',
    /0.01/,
  ],
  [
    { books: books('canceled'), payments: [paid('a', { refunds: [eur(1000, 'ERROR')] })] },
    'money booked or refunded',
    /EUR 10.00/,
  ],
  [
    [
      { books: books('paid'), payments: [paid()] },
      { books: books('canceled', { fulfilments: 1 }), payments: [paid()] },
    ],
    'money booked or refunded',
    /books say canceled/,
  ],
  [
    [{ books: books('pending') }, { books: books('paid', { amount: 500 }), payments: [paid()] }],
    'money booked or refunded',
    /only EUR 5.00/,
  ],
  [{ books: books('paid'), payments: [paid(), paid('b')] }, 'charged once', /2 times: EUR 10.00 and EUR 10.00/],
  [
    { books: books('paid', { refunded: 1000 }), payments: ['a', 'b'].map((id) => paid(id, { refunds: [eur(1000)] })) },
    'money back is not paid',
    /a was refunded in full, and b was refunded in full/,
  ],
  [{ books: books('canceled'), page: 'paid' }, 'page agrees with books', /says paid, and the books say canceled/],
  [{ books: books('paid'), payments: [paid()], page: 'canceled' }, 'page agrees with books', /says canceled/],
  [{ books: books('canceled'), page: 'pending' }, 'page agrees with books', /says pending/],
];

for (const [index, [entries, rule, message]] of FAULTS.entries()) {
  test(`"${rule}" alone is broken in case ${index + 1}: ${message.source}`, () => {
    expect(findings(entries)).toEqual({ [rule]: expect.stringMatching(message) });
  });
}

const converted = paid('a', { amount: 84, convertedFrom: { amount: 100, currency: 'USD' } });

for (const [what, entries, more] of [
  ['a second payment is refunded', { books: books('paid'), payments: [paid(), paid('b', { refunds: [eur(1000)] })] }],
  [
    'the capture of a second payment is canceled',
    { books: books('paid'), payments: [paid(), paid('b', { captures: [eur(1000, 'CANCELED')] })] },
  ],
  [
    'a second payment is never captured',
    { books: books('paid'), payments: [paid(), paid('b', { captures: [] })] },
    { capturesByHand: true },
  ],
  ['a late payment is refunded', { books: books('canceled'), payments: [paid('a', { refunds: [eur(1000)] })] }],
  [
    'a basket is paid in parts',
    { books: books('paid', { amount: 1500 }), payments: [paid(), paid('b', { amount: 500 })] },
  ],
  ['the books leave a fee out', { books: books('paid', { amount: 950 }), payments: [paid()] }],
  ['the payment is converted', { books: books('paid', { amount: 100, currency: 'USD' }), payments: [converted] }],
  ['a transfer is on its way', { books: books('pending'), payments: [paid('a', { confidence: 'SHOPPER_PENDING' })] }],
  ['the order stays open for another try', { books: books('pending'), page: 'canceled' }],
  ['there is no record yet', { page: 'pending' }, { hasEnded: false }],
  [
    'the books are still behind',
    { books: books('pending', { fulfilments: 1 }), payments: [paid(), paid('b')] },
    { hasEnded: false },
  ],
]) {
  test(`no rule is broken if ${what}`, () => {
    expect(findings(entries, more)).toEqual({});
  });
}

const noBooks = 'not checked: the shop gives no books; add orders to its adapter';
const unknown = Object.fromEntries(RULES.filter(({ needs }) => needs).map(({ name }) => [name, noBooks]));

test('without books, the provider alone shows a double charge', () => {
  expect(findings({ payments: [paid(), paid('b')], page: 'paid' }, { source: undefined })).toEqual({
    ...unknown,
    'charged once': expect.stringContaining('charged 2 times'),
    'page agrees with books': noBooks,
  });
});

test('without books, a page that says paid needs an authorization', () => {
  expect(findings({ page: 'paid' }, { source: undefined })).toEqual({
    ...unknown,
    'page agrees with books': expect.stringContaining('authorized nothing'),
  });
});

test('a rule that cannot be judged is listed with the reason', () => {
  expect(
    findings(
      { books: books('pending', { fulfilments: undefined }), payments: [paid()], page: undefined },
      { unnotifiedReasons: { a: 'why' } },
    ),
  ).toEqual({
    'fulfilled once': 'not checked: the books count no fulfilments',
    'money booked or refunded': 'not checked: why',
    'page agrees with books': expect.stringContaining('not checked: no page'),
  });
});

test('an openOrder is advised only to a shop that has none', () => {
  const reasonFor = (more) => findings({ books: books('pending'), page: undefined }, more)['page agrees with books'];

  expect(reasonFor({ hasOpenOrder: false })).toContain('openOrder');
  expect(reasonFor({ hasOpenOrder: true })).toBe('not checked: no page showed the outcome');
});

test('a shop that keeps one payment and refunds the others passes, and fails if it keeps a cent more', () => {
  const amounts = fc.array(fc.integer({ min: 2, max: 9_999_999_999 }), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(amounts, fc.nat(5), ([first, ...others], place) => {
      const after = (short) => {
        const payments = others.map((amount, at) => paid(`r${at}`, { amount, refunds: [eur(amount - short)] }));
        payments.splice(place, 0, paid('kept', { amount: first }), payment('failed', 'CANCELED'));
        return findings({ books: books('paid', { amount: first }), payments });
      };
      expect([after(0), after(1)['charged once']]).toEqual([{}, expect.stringMatching(/^The shopper was charged/)]);
    }),
    { seed: 11 },
  );
});
