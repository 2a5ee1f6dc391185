import { RecentBooks } from '../../fixtures/actors/recent-books';
import { Recorder } from '../../fixtures/rules/recorder';
import { NEW_PURCHASE } from '../../helpers/purchase/state';
import { expect, test } from '../support/fixtures';
import { eur, order, paid } from '../support/histories';

/** Records a purchase once for each `[order, payment]`, and returns the timeline's texts. */
async function timelineOf(...reads) {
  const texts = [];
  const log = { note: (_who, text) => texts.push(text) };
  const flow = { log, abortScope: { race: (read) => read() }, settings: { sandbox: { account: { safeLevels: [] } } } };
  const shop = { orders: async () => [reads[0][0]] };
  const purchase = { payments: [], state: NEW_PURCHASE, readOrders: async () => [{ payments: [reads[0][1]] }] };
  const recorder = new Recorder(flow, shop, { ...purchase, books: new RecentBooks(purchase) });
  for (; reads.length > 0; reads.shift()) await recorder.record('A step');
  return texts;
}

test('a refund that is first seen on both sides is noted as accepted, and then as booked', async () => {
  const refunded = [order('paid', { refunded: 400 }), paid('a', { refunds: [eur(400)] })];

  expect(await timelineOf([order('paid'), paid()], refunded, refunded)).toEqual([
    'books it as paid',
    'has agreed to refund EUR 4.00 of a',
    'books EUR 4.00 of it as refunded',
  ]);
});
