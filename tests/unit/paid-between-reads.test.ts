import { expect, test } from '@playwright/test';
import { eur, findings, order, paid } from '../support/histories';

const PENDING = { books: order('pending') };
const canceled = (payment) => ({ books: order('canceled', { fulfilments: 1 }), page: 'paid', payments: [payment] });
const CHARGED_BACK = canceled(paid('a', { chargebacks: [eur(1000)] }));
const IN_FLOW = { hasSkippedRead: true, isScenario: false };
const BLAME = {
  'fulfilled once': 'The order was fulfilled, and the books say canceled.',
  'page agrees with books': expect.stringMatching(/^The page says paid/),
};

test('a shop that cancels a charged-back order is sound, even if no read saw that order paid', () => {
  expect(findings([PENDING, CHARGED_BACK], IN_FLOW)).toEqual({});
});

for (const [when, end, more] of [
  ['no read was left out', CHARGED_BACK, { hasSkippedRead: false }],
  ['a scenario read the books before the money went back', CHARGED_BACK, { isScenario: true }],
  ['the shop has kept the money', canceled(paid()), {}],
]) {
  test(`a fulfilled order that was never seen as paid is blamed if ${when}`, () => {
    expect(findings([PENDING, end], { ...IN_FLOW, ...more })).toMatchObject(BLAME);
  });
}

const BY_STAFF = { staff: [{ operation: 'cancel' }] };
const REFUNDED = {
  books: order('canceled', { fulfilments: 1, refunded: 1000 }),
  payments: [paid('a', { refunds: [eur(1000)] })],
};

test('a shop that books and fulfils an order just before staff cancel it is sound', () => {
  expect(findings([{ ...PENDING, payments: [paid()] }, REFUNDED], BY_STAFF)).toEqual({});
});

for (const [when, payments] of [
  ['before the payment', []],
  ['before the notification', [paid()]],
]) {
  test(`a shop that fulfils an order which staff canceled ${when} is blamed`, () => {
    const found = findings([{ books: order('canceled'), payments }, REFUNDED], BY_STAFF);

    expect(found['fulfilled once']).toBe(BLAME['fulfilled once']);
  });
}
