import { groupBy } from '../../helpers/basics/group-by';
import { RULES } from '../../helpers/purchase/rules';
import { AFTER_SALE_SCENARIOS, FAULTY_CASES, playAfterSale, soundCase } from '../support/after-sale-cases';
import { SOUND_POSTER_SHOPS } from '../support/after-sale-shops';
import { expect, test } from '../support/fixtures';
import { shareCases, shopFailure } from '../support/shared-cases';

const [REFERENCE, TEA] = ['the reference shop', 'the tea shop'];

/** For each scenario: the sound shops that are most easily mistaken for its faulty one, and one of the example shops. */
const SOUND_SHOPS = {
  'shipped-unpaid': ['captures by hand', 'waits for a capture by hand', REFERENCE],
  'refund-never-came': ['works from a queue', TEA],
  'part-refund': ['books a refund once it is final', REFERENCE],
  'refund-failed': ['books on approval', TEA],
  'refunded-then-paid': ['works from a queue', REFERENCE],
  chargeback: ['books on approval', TEA],
  'capture-failed': ['books on approval', 'waits for the capture', REFERENCE],
  'canceled-not-refunded': ['works from a queue', REFERENCE],
  'sold-out': ['works from a queue', TEA],
  'coupon-used-up': ['books on approval', REFERENCE],
  'gift-card': ['takes a gift card', 'takes a gift card, and gives the total in books', REFERENCE],
  'two-orders': ['makes a new order per basket', REFERENCE],
  'approved-twice': ['makes a new order per basket', REFERENCE],
  'transfer-not-received': ['books on approval', 'ships on a pending transfer by policy', TEA],
  'not-yet-safe': ['waits until safe', 'waits until safe without saying so', TEA],
  'not-yet-captured': ['waits for the capture', REFERENCE],
  'older-order-paid': ['makes a new order per basket', TEA],
  'both-orders-paid': ['makes a new order per basket', REFERENCE],
};

/** Behind a queue these shops look sound for a moment, and break their rule only then. */
const LATE_FAULTS = [
  'books a refund again when it is notified',
  'lets a notification put a refunded order back to paid',
  'makes an order on the return as well',
  'takes any safe level for safe',
].map((name) => `${name}, from a queue`);

test('every after-sale scenario is played on two sound shops', () => {
  expect(AFTER_SALE_SCENARIOS.filter((scenario) => !(SOUND_SHOPS[scenario]?.length >= 2))).toEqual([]);
});

test.describe('a complaint is reproduced on a poster shop that', () => {
  const cases = FAULTY_CASES.filter(({ name, isQueued }) => !isQueued || LATE_FAULTS.includes(name));
  const test = shareCases(({ project }) => playAfterSale(project, cases, 4));

  for (const { name, message, rule } of cases) {
    test(name, ({ played: { flow } }) => {
      expect(flow).toMatchObject(shopFailure(message));
      expect(RULES.find(({ text }) => flow.detail.includes(text))?.name).toBe(rule);
    });
  }
});

const NOT_CHECKED = {
  'not-yet-safe on a shop that waits until safe without saying so': [
    'paid only when due (the adapter gives no paidWhen)',
  ],
  'gift-card on a shop that takes a gift card, and gives the total in books': expect.arrayContaining([
    expect.stringMatching(/^paid only if authorized .*Subtract gift cards/),
  ]),
};
const TWO_BASKETS = 'both-orders-paid on a shop that makes a new order per basket';

/** One run of all cases would outlast a test's timeout. Cases with the same adapter stay together, to share a worker. */
function groupOf(shop) {
  if (!SOUND_POSTER_SHOPS[shop]) return shop;
  const { paidWhen, capture } = SOUND_POSTER_SHOPS[shop];
  return paidWhen === 'approved' && !capture ? 'a poster shop with the usual settings' : 'another poster shop';
}

const soundCases = Object.entries(SOUND_SHOPS).flatMap(([scenario, shops]) =>
  shops.map((shop) => ({ ...soundCase(scenario, shop), group: groupOf(shop) })),
);

for (const [group, cases] of groupBy(soundCases, ({ group }) => group)) {
  test.describe(`${group} passes:`, () => {
    const test = shareCases(({ project }) => playAfterSale(project, cases, 10));

    for (const { name } of cases) {
      test(name, ({ played: { flow } }) => {
        expect(flow.status, flow.detail).toBe('passed');
        expect(flow.notChecked).toEqual(NOT_CHECKED[name]);
      });
    }

    if (cases.some(({ name }) => name === TWO_BASKETS)) {
      test('two paid orders for different baskets get a note', ({ result }) => {
        const { flow } = result.find(({ name }) => name === TWO_BASKETS);

        expect(flow.notes).toContain('The shopper changed the basket, and paid for 2 orders: EUR 29.58 and EUR 59.16.');
      });
    }
  });
}
