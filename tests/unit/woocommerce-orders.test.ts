import fc from 'fast-check';
import { priceIn } from '../../fixtures/woocommerce/checkout';
import { completionsIn } from '../../fixtures/woocommerce/completions';
import { gatewayMetaKeys, latestMeta, minorUnitsIn, stateOf, toShopOrder } from '../../fixtures/woocommerce/order';
import { billingEmailOf } from '../../fixtures/woocommerce/purchase-orders';
import { decimalOf } from '../../helpers/basics/money';
import { expect, test } from '../support/fixtures';
import { orderWith, paidOrderWith, STATUS_NAMES } from '../support/woocommerce-site';

for (const [status, unpaid, oncePaid] of [
  ['pending', 'pending', 'pending'],
  ['on-hold', 'pending', 'disputed'],
  ['processing', 'paid', 'paid'],
  ['completed', 'paid', 'paid'],
  ['cancelled', 'canceled', 'canceled'],
  ['failed', 'canceled', 'disputed'],
  ['refunded', 'refunded', 'refunded'],
]) {
  test(`the status ${status} is ${unpaid}, and ${oncePaid} once the order has been paid`, () => {
    expect([orderWith({ status }), paidOrderWith({ status })].map((order) => stateOf(order, {}))).toEqual([
      unpaid,
      oncePaid,
    ]);
  });
}

for (const status of ['packed', 'constructor']) {
  test(`the shop's own status "${status}" is not guessed`, () => {
    expect(() => stateOf(paidOrderWith({ status }), {})).toThrow(`statuses: { "${status}": 'paid' }`);
  });
}

test('the option statuses is read with or without the prefix, and wins', () => {
  expect(stateOf(orderWith({ status: 'packed' }), { 'wc-packed': 'paid' })).toBe('paid');
  expect(stateOf(paidOrderWith({ status: 'on-hold' }), { 'on-hold': 'paid' })).toBe('paid');
});

test('an order that was shipped and then refunded in parts keeps its amount, and stays shipped', () => {
  const refunds = [{ total: '-20.000000' }, { total: '-8.970000' }];
  const order = paidOrderWith({
    number: 'NL-30',
    status: 'refunded',
    date_completed_gmt: '2026-12-25T15:00:00',
    refunds,
  });

  expect(toShopOrder(order, {})).toEqual({
    id: 'NL-30',
    state: 'refunded',
    amount: 2897,
    currency: 'EUR',
    shipped: true,
    refunded: 2897,
    holds: { stock: 2 },
  });
});

test('an amount is read exactly, in each currency', () => {
  const isExact = (amount, currency) => minorUnitsIn(decimalOf(amount, currency), currency) === amount;

  expect(fc.check(fc.property(fc.nat(), fc.constantFrom('EUR', 'JPY', 'KWD'), isExact), { seed: 1 }).failed).toBe(
    false,
  );
  expect([minorUnitsIn('1.005000', 'EUR'), minorUnitsIn('1500.000000', 'JPY'), minorUnitsIn('20', 'EUR')]).toEqual([
    101, 1500, 2000,
  ]);
});

for (const [text, currency, point, amount] of [
  ['€28.97', 'EUR', '.', 2897],
  ['€\u00a01.234,50', 'EUR', ',', 123_450],
  ['1 234,5 kr.', 'DKK', ',', 123_450],
  ['Fr. 20', 'CHF', '.', 2000],
  ['¥1,500', 'JPY', '.', 1500],
]) {
  test(`the total ${text} is ${amount} minor units`, () => {
    expect(priceIn(text, { currency_code: currency, currency_decimal_separator: point })).toEqual({ amount, currency });
  });
}

const PAID = 'Betaling via iDEAL (pid44t).';
const CHANGED = 'Status gewijzigd van In afwachting naar In behandeling.';
const LOGGED = 'Notification for iDEAL (pid44t): AUTHORIZED';

for (const [what, notes, count] of [
  ['one payment note', [PAID, 'Voorraad verlaagd: Teapot (9&rarr;8)'], 1],
  ['two payment notes', [PAID, PAID], 2],
  ['two payment notes with wide brackets', Array(2).fill('iDEAL での支払い（pid44t）。'), 2],
  ['two English notes without a transaction id', Array(2).fill('Payment complete.'), 2],
  ["two English notes beside one of the gateway's", [...Array(2).fill('Payment via iDEAL (pid44t).'), LOGGED], 2],
  ['a gateway that logs each notification', [LOGGED, PAID, LOGGED, LOGGED], 1],
  ['a change of status, as in older versions', [LOGGED, CHANGED, LOGGED], 1],
  ['two changes of status', [CHANGED, `Paid. ${CHANGED}`], 2],
  [
    'a failed attempt and a shipment',
    ['Van In afwachting naar Mislukt.', 'Van Mislukt naar In behandeling.', 'Van In behandeling naar Afgerond.'],
    1,
  ],
  ['no note that can be recognized', ['Betaling voltooid.', 'Betaling voltooid.'], undefined],
]) {
  test(`an order with ${what} has ${count ?? 'no count of'} fulfilments`, () => {
    expect(completionsIn(notes, paidOrderWith(), STATUS_NAMES)).toBe(count);
  });
}

test("the gateway's meta leaves out WooCommerce's own, and gives the latest value", () => {
  const meta = { _wc_order_attribution_device_type: 'Desktop', _cm_key: 'A', _cm_keys: ['B', 'C'], _cm_log: { a: 1 } };
  const entries = [...Object.entries(meta), ['_cm_key', 'D']];
  const order = paidOrderWith({ meta_data: entries.map(([key, value]) => ({ key, value })) });

  expect(gatewayMetaKeys(order).map((key) => [key, latestMeta(order, key)])).toEqual([
    ['_cm_key', 'D'],
    ['_cm_keys', 'C'],
    ['_cm_log', undefined],
    ['_transaction_id', 'pid44t'],
  ]);
});

test("the billing address has the purchase's reference, within the length of a mailbox", () => {
  const emailFor = (email) => billingEmailOf({ reference: 'order-AbC_1', shopper: { email } });

  expect(emailFor("o'neil+shop@example.com")).toBe("o'neil+shop+order-AbC_1@example.com");
  expect(emailFor(`${'a'.repeat(64)}@example.com`)).toBe(`${'a'.repeat(52)}+order-AbC_1@example.com`);
});
