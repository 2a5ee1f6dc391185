import { NEW_PURCHASE, reduce } from '../../helpers/purchase/state';
import { shownAfterSale } from '../../helpers/reporting/shown-after-sale';
import { expect, test } from '../support/fixtures';

const start = (method = 'ideal') => ({ type: 'started', method, asksShopper: method === 'ideal', leavesShop: true });
const approve = (attempt = 1) => ({ type: 'answered', attempt, answer: 'approve' });
const staff = (operation) => ({ type: 'staff-acted', operation });
const moved = (amount, state = 'CAPTURED') => ({ amount, state });
const authorization = { state: 'AUTHORIZED', amount: 100 };
const PAID = { authorization, captures: [moved(100)], refunds: [], chargebacks: [] };
const OPEN = { ...PAID, authorization: { ...authorization, state: 'NEW' }, captures: [] };
const ON_ITS_WAY = { ...OPEN, authorization: { ...authorization, confidence: 'SHOPPER_PENDING' } };
const refunded = (...refunds) => ({ ...PAID, refunds });
const [sold, canceled] = [[start(), approve()], [{ state: 'canceled' }]];

/** Each purchase's events, its payments at the provider, its orders in the shop, and what it shows. */
const PURCHASES = {
  'only a payment': [sold, [PAID], [{ state: 'paid' }], []],
  'a whole refund': [[...sold, staff('refund')], [refunded(moved(100))], undefined, ['a full refund']],
  "a part refund by the flow's own code": [sold, [refunded(moved(30))], undefined, ['a part refund']],
  'a refund in two parts': [sold, [refunded(moved(30), moved(70))], undefined, ['a full refund', 'a part refund']],
  'a refund that is only accepted': [[...sold, staff('refund')], [refunded(moved(100, 'STARTED'))], undefined, []],
  'a refund that failed': [[...sold, staff('refund')], [refunded(moved(100, 'ERROR'))], undefined, []],
  'a refund at the provider': [sold, [{ ...refunded(moved(100)), isRefundedByFlow: true }], undefined, []],
  'a refunded second payment': [
    [...sold, start(), approve(2)],
    [PAID, refunded(moved(100))],
    undefined,
    ['refunding a second payment'],
  ],
  'a shipment': [[...sold, staff('ship')], [PAID], [{ state: 'paid', shipped: true }], ['shipping a captured order']],
  'a shipment whose capture is open': [
    [...sold, staff('ship')],
    [{ ...PAID, captures: [moved(100, 'STARTED')] }],
    [],
    [],
  ],
  'a shipment that did not happen': [[...sold, staff('ship')], [PAID], [{ state: 'paid', shipped: false }], []],
  'a canceled open payment': [[start(), staff('cancel')], [OPEN], canceled, ['canceling before payment']],
  'a canceled transfer': [
    [start('bank-transfer'), staff('cancel')],
    [ON_ITS_WAY],
    canceled,
    ['canceling before payment'],
  ],
  'a canceled paid order': [[...sold, staff('cancel')], [refunded(moved(100))], canceled, ['canceling after payment']],
  'a canceled order whose refund is open': [
    [...sold, staff('cancel')],
    [refunded(moved(100, 'STARTED'))],
    canceled,
    [],
  ],
  'a cancellation that did not happen': [[start(), staff('cancel')], [OPEN], [{ state: 'pending' }], []],
  'a chargeback': [sold, [{ ...PAID, chargebacks: [moved(100)] }], [{ state: 'disputed' }], ['a chargeback']],
  'a chargeback, and no orders': [sold, [{ ...PAID, chargebacks: [moved(100)] }], undefined, []],
  'a transfer that has arrived': [[start('bank-transfer')], [PAID], undefined, ['money that arrives later']],
  'a transfer on its way': [[start('bank-transfer')], [ON_ITS_WAY], undefined, []],
};

for (const [name, [events, charges, orders, shown]] of Object.entries(PURCHASES)) {
  test(`a purchase with ${name} shows ${shown.join(', ') || 'nothing after the sale'}`, () => {
    const attempts = events.reduce(reduce, NEW_PURCHASE).attempts.map((state, index) => ({
      state,
      charge: charges[index],
      isRefundedByFlow: charges[index].isRefundedByFlow,
    }));

    expect(Object.values(shownAfterSale({ events, attempts, orders })).flat()).toEqual(shown);
  });
}
