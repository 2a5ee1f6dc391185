import { missingFieldsIn, problemWith } from '../../cli/doctor/worker/order-fields';
import { expect, test } from '../support/fixtures';

const PRICE = { amount: 2495, currency: 'EUR' };
const paid = { id: '7', state: 'paid', ...PRICE };

for (const [name, orders, outcome, problem] of [
  ['no order', [], 'paid', /the adapter returns no record/],
  ['an order that stays pending', [{ ...paid, state: 'pending' }], 'paid', /the adapter returns pending/],
  ['a paid order after a decline', [paid], 'canceled', /After a canceled payment the adapter returns paid/],
  [
    'another amount',
    [{ ...paid, amount: 25 }],
    'paid',
    /EUR 0.25 for a payment of EUR 24.95. The amount is in minor units/,
  ],
  [
    'another currency',
    [{ ...paid, currency: 'USD' }],
    'paid',
    /USD 24.95 for a payment of EUR 24.95. Give the currency/,
  ],
]) {
  test(`the doctor objects to ${name}`, () => {
    expect(problemWith(orders, outcome, PRICE)).toMatch(problem);
  });
}

for (const [name, orders, outcome] of [
  ['a paid order beside an abandoned one', [{ ...paid, id: '6', state: 'canceled', amount: 1 }, paid], 'paid'],
  ['books with nothing but a state', [{ state: 'paid' }], 'paid'],
  ['books in another currency', [{ state: 'paid', amount: 1, currency: 'USD' }], 'paid'],
  ['no order after a decline', [], 'canceled'],
]) {
  test(`the doctor accepts ${name}`, () => {
    expect(problemWith(orders, outcome, PRICE)).toBeUndefined();
  });
}

test('the doctor lists each missing field with the rule that it enables', () => {
  expect(missingFieldsIn([paid]).text.split('\n').slice(1)).toEqual([
    'fulfilments, for "fulfilled once"',
    'shipped, for "shipped is captured"',
    'refunded, for "refunds agree"',
    'holds, for "canceled holds nothing"',
  ]);
});

test('a field that is zero, false or empty in one order is not missing', () => {
  expect(missingFieldsIn([paid, { ...paid, fulfilments: 0, shipped: false, refunded: 0, holds: {} }])).toBeUndefined();
});
