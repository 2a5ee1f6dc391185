import type { BrowserPayment } from '../../../fixtures/actors/browser-payment';
import { booksMemberOf } from '../../../fixtures/actors/read-books';
import { NotRunError } from '../../../fixtures/flow/nested-flow';
import { checkShown, RELOAD_AFTER_MS } from '../../../fixtures/matchers/shown-outcome';
import { detailOf } from '../../../helpers/basics/errors';
import { needsReturn } from '../../../helpers/browser/bank-steps/recognize';
import { kept } from '../../../helpers/purchase/charges';
import type { Entry } from '../../../helpers/purchase/history';
import { type Finding, miss, note, notTried, ok } from '../finding';
import { hasPaidOrder, type TestPurchase } from './test-purchase';
import { prepare, type Trial, withPurchase } from './trial';

// An adapter that gives only the latest order hides duplicates, and accuses a sound shop that makes several.

/** Something between two attempts, after which a shop may make a new order. */
interface Change {
  name: string;
  isDecline?: boolean;
  action?: string;
  addedAmount?: number;
}

/** `same`: the shop made no second order that could be seen. `all`: the adapter followed both. */
type Result = 'same' | 'all' | Finding;

export async function checkLatestOrder(trial: Trial, actions: string[]): Promise<void> {
  const { shop, report } = trial;
  const member = booksMemberOf(shop);
  const changes: Change[] = [
    // After a decline the latest order is the one that is paid, so books cannot go wrong.
    member === 'orders' ? { name: 'a decline', isDecline: true } : { name: 'an unanswered attempt' },
    { name: 'another amount', addedAmount: 100 },
    ...actions.map((action) => ({ name: `"${action}"`, action })),
  ];
  const after: Record<'same' | 'all', string[]> = { same: [], all: [] };
  for (const change of changes) {
    const check = member === 'orders' ? checkOrdersAfter : checkBooksAfter;
    const result = await withPurchase(trial, (purchase) =>
      prepare('The purchase', () => check(purchase, change, trial)),
    ).catch((error: unknown) =>
      notTried(`${member}: not tried with a further attempt after ${change.name}. ${detailOf(error)}`),
    );
    if (typeof result === 'string') after[result].push(change.name);
    else report(result);
    if (typeof result !== 'string' && result.status === 'miss') return;
  }
  const what = member === 'orders' ? 'list the earlier order beside a new one' : 'follow the first of two attempts';
  if (after.all.length > 0) return report(ok(`${member}: they ${what}, after ${after.all.join(', ')}`));
  if (after.same.length === 0) return;
  const advice =
    actions.length > 0
      ? ''
      : ' If the shop makes a new order when the basket changes, add an action that changes the basket.';
  report(
    notTried(`${member}: not tried with a second order, as none was seen after ${after.same.join(', ')}.${advice}`),
  );
}

async function checkOrdersAfter(purchase: TestPurchase, change: Change, { method, flow }: Trial): Promise<Result> {
  const briefly = flow.settings.timeouts.pageMs / 10;
  const first = await purchase.actors.pay(method);
  if (change.isDecline) {
    await purchase.answer(first, 'canceled');
    // A shop may refill the basket only as it shows this.
    await checkShown(purchase.actors.flow, purchase.actors.storefront, 'canceled');
  }
  const before = idsIn(await purchase.readUntil(({ orders }) => orders.length > 0, briefly));
  if (before.length === 0) throw new NotRunError('orders() lists no unpaid order.');
  await payAgain(purchase, change, method);
  const now = idsIn(await purchase.read());
  const gone = before.filter((id) => !now.includes(id)).join(', ');
  if (!gone) return now.length > before.length ? 'all' : 'same';
  const seen = `orders: after ${change.name} and a further attempt they no longer list order ${gone}`;
  const fix =
    'Return every order of checkout.reference, the replaced and canceled ones too, as those can still be paid.';
  return now.length === 1 ? miss(`${seen}, but only the latest, ${now[0]}. ${fix}`) : note(`${seen}. ${fix}`);
}

/** Books have no id. What gives them away is that the shop's page says paid for the first attempt, and they do not. */
async function checkBooksAfter(purchase: TestPurchase, change: Change, { method }: Trial): Promise<Result> {
  const { storefront, pay } = purchase.actors;
  const first = await pay(method);
  if (first.bankStep.kind === 'none')
    throw new NotRunError(`A payment with ${method} ends before a second attempt can start.`);
  const { tab } = purchase.purchase.payments[0] as BrowserPayment;
  await payAgain(purchase, change, method);
  storefront.viewTracker.focus(tab.page, needsReturn(first.bankStep) ? tab.frame : undefined);
  await purchase.complete(first);

  const isOver = (entry: Entry): boolean => hasPaidOrder(entry) || entry.payments.every((charge) => kept(charge) === 0);
  const entry = await purchase.readUntil(isOver);
  if (hasPaidOrder(entry)) return 'all';
  // A sound shop may refuse the first payment, as it is for a basket that has changed.
  if (isOver(entry)) return 'same';
  await purchase.seePaid(2 * RELOAD_AFTER_MS).catch(() => {
    throw new NotRunError('The first attempt was approved, but neither the books nor the page said paid.');
  });
  // A reload of the page may have made the shop catch up.
  if (hasPaidOrder(await purchase.read())) return 'all';
  return miss(
    `books: they give ${entry.orders[0]?.state ?? 'no record'} while the shop shows the first attempt as paid. There was a further ` +
      `attempt after ${change.name}, so they may follow a newer order. Give orders, with every order of the purchase, in place of books.`,
  );
}

async function payAgain(purchase: TestPurchase, { action, addedAmount = 0 }: Change, method: string): Promise<void> {
  if (action) await purchase.act(action);
  const amount = purchase.purchase.checkout.amount + addedAmount;
  await purchase.actors.pay(method, { again: true, amount });
}

const idsIn = ({ orders }: Entry): (string | undefined)[] => orders.map(({ id }) => id);
