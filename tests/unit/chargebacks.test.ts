import { orderWith } from '../../helpers/provider/responses';
import { expect, test } from '../support/fixtures';

const EUR = { amount: 1999, currency: 'EUR' };
const WHOLE = { ...EUR, state: 'CAPTURED' };

function chargebacksIn(fields, name) {
  const payment = { id: 'pid1', authorization: { ...EUR, state: 'AUTHORIZED' }, ...fields };
  return orderWith('refunds', name).parse({ ...EUR, payments: [payment] }).payments[0].chargebacks;
}

for (const [name, chargebacks, read] of [
  ['no list', undefined, []],
  ['a count in place of the list', 0, []],
  ['entries that are no objects', [null, 'none'], []],
  [
    'an entry like a capture',
    [{ amount: 500, currency: 'USD', state: 'CHARGED' }],
    [{ amount: 500, currency: 'USD', state: 'CHARGED' }],
  ],
  ['an entry with other fields only', [{ reason: 'Fraud' }], [WHOLE]],
  ['an entry whose fields have other types', [{ amount: { value: 5 }, currency: 978, state: 1 }], [WHOLE]],
  [
    'a lone entry with a status and a negative amount as text',
    { Status: 'CHARGED', amount: '-500' },
    [{ amount: 500, currency: 'EUR', state: 'CHARGED' }],
  ],
]) {
  test(`a payment's chargebacks are read from ${name}`, () => {
    expect(chargebacksIn({ chargebacks })).toEqual(read);
  });
}

test('chargebacks are read from the field that the setting names, in any case', () => {
  expect(chargebacksIn({ ChargeBackList: [WHOLE] }, 'chargebackList')).toEqual([WHOLE]);
});

test("a refund in the sandbox file's completed state is read as CAPTURED, and any other keeps its state", () => {
  const refunds = ['Completed', 'NEW'].map((state) => ({ ...EUR, state }));
  const payment = { id: 'a', authorization: { ...EUR, state: 'AUTHORIZED' }, refunds };
  const [read] = orderWith('refunds', 'chargebacks', 'COMPLETED').parse({ ...EUR, payments: [payment] }).payments;

  expect(read.refunds.map(({ state }) => state)).toEqual(['CAPTURED', 'NEW']);
});

test('a list of amounts under an unknown name is named, until the sandbox file gives that name', () => {
  const lists = {
    Credits: [{ ...EUR, state: 'CAPTURED' }],
    notes: [{ text: 'a' }],
    captures: [{ ...EUR, state: 'NEW' }],
  };
  const order = { ...EUR, payments: [{ id: 'a', authorization: { ...EUR, state: 'AUTHORIZED' }, ...lists }] };
  const unread = (refundsField) => orderWith(refundsField).parse(order).payments[0].unread_lists;

  expect([unread('refunds'), unread('credits')]).toEqual([['Credits'], undefined]);
});
