import { NEW_PURCHASE, reduce } from '../../helpers/purchase/state';
import { shownBy } from '../../helpers/reporting/shown';
import { expect, test } from '../support/fixtures';

const start = (method = 'ideal') => ({ type: 'started', method, asksShopper: true, leavesShop: true });
const on = (attempt, type, more = {}) => ({ type, attempt, ...more });
const approve = (attempt, holds = undefined) => on(attempt, 'answered', { answer: 'approve', holds });
const decline = (attempt) => on(attempt, 'answered', { answer: 'decline' });
const held = approve(1, { notification: true });
const PAID = { authorization: { state: 'AUTHORIZED' }, refunds: [] };
const CANCELED = { ...PAID, authorization: { state: 'CANCELED' } };
const OPEN = { ...PAID, authorization: { state: 'NEW' } };
const ON_ITS_WAY = { ...PAID, authorization: { state: 'AUTHORIZED', confidence: 'SHOPPER_PENDING' } };
const NOTHING = { methods: [], declines: [], retries: [], races: [] };
const methods = ['ideal'];

/** Each purchase's events, its payments at the provider, and what it shows. */
const PURCHASES = {
  'an approval': [[start(), approve(1)], [PAID], { methods }],
  'an approval that the provider has not authorized': [[start(), approve(1)], [OPEN], {}],
  'a decline': [[start(), decline(1)], [CANCELED], { declines: methods }],
  'an expiry': [[start(), on(1, 'answered', { answer: 'expire' })], [CANCELED], {}],
  'a decline and then an approval': [
    [start('card'), decline(1), start(), approve(2)],
    [CANCELED, PAID],
    { methods, declines: ['card'], retries: ['paying after a decline'] },
  ],
  'two open attempts': [[start(), start(), approve(1)], [PAID, OPEN], { methods, retries: ['two attempts at once'] }],
  'a notification and then the return': [[start(), held, on(1, 'notified'), on(1, 'returned')], [PAID], { methods }],
  'a notification with the return': [
    [start(), held, on(1, 'notified'), on(1, 'returned', { withNotification: true })],
    [PAID],
    { methods, races: ['notified with the return'] },
  ],
  'a late notification': [
    [start(), held, on(1, 'arrived'), on(1, 'notified')],
    [PAID],
    { methods, races: ['notified after the return'] },
  ],
  'a further notification': [
    [start(), approve(1, {}), on(1, 'notified')],
    [PAID],
    { methods, races: ['notified twice'] },
  ],
  'a lost notification': [[start(), held, on(1, 'notification-lost')], [PAID], { methods, races: ['never notified'] }],
  'a return before the settlement': [
    [start(), approve(1, { settlement: true }), on(1, 'arrived'), on(1, 'settled')],
    [PAID],
    { methods, races: ['back while pending'] },
  ],
  'a tab that is closed at the bank': [
    [start(), approve(1, {}), on(1, 'closed')],
    [PAID],
    { methods, races: ['never back'] },
  ],
  'a transfer whose money has not arrived': [[start('bank-transfer')], [ON_ITS_WAY], {}],
};

for (const [name, [events, charges, shown]] of Object.entries(PURCHASES)) {
  test(`a purchase with ${name} shows ${Object.values(shown).flat().join(', ') || 'nothing'}`, () => {
    const attempts = events.reduce(reduce, NEW_PURCHASE).attempts.map((state, index) => ({
      state,
      charge: charges[index],
    }));

    expect(shownBy(events, attempts)).toEqual({ ...NOTHING, ...shown });
  });
}
