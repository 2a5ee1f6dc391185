import { isShopNotified } from '../../../fixtures/actors/shop-notified';
import { NotRunError } from '../../../fixtures/flow/nested-flow';
import type { StandinEvents } from '../../../helpers/provider/standin-events';
import { isMoneyPending } from '../../../helpers/purchase/charges';
import { meets } from '../../../helpers/purchase/due';
import type { Entry } from '../../../helpers/purchase/history';
import type { PaidWhen } from '../../../helpers/purchase/shop';
import { isPaidLater } from '../../../helpers/settings/methods';
import { type Finding, miss, note, ok } from '../finding';
import { hasPaidOrder, type TestPurchase } from './test-purchase';
import { findingFor, prepare, type Trial, withPurchase } from './trial';

/** Each completes "The shop counts an order as paid …". */
const MOMENTS: Record<PaidWhen, string> = {
  authorized: 'while a transfer or debit is still on its way',
  approved: 'once the payment is approved',
  safe: 'once the provider considers it safe',
  captured: 'once the payment is captured',
};

/** Takes a payment through the provider's stages one at a time, and compares when the shop says paid with `paidWhen`. */
export async function checkPaidWhen(trial: Trial): Promise<void> {
  try {
    if (!trial.flow.worker.standin?.hasControls)
      throw new NotRunError('Only the stand-in can hold a payment at each stage. Run the doctor there as well.');
    if (trial.bookingMs === undefined)
      throw new NotRunError('This check needs an orders() or books() that shows a paid order after a payment.');
    trial.report(await prepare('The test purchase', () => observe(trial)));
  } catch (error) {
    // Without the member there is nothing that should have been tried.
    if (trial.shop.paidWhen) trial.report(findingFor('paidWhen', error));
  }
}

async function observe(trial: Trial): Promise<Finding> {
  const { paidWhen } = trial.shop;
  const later = trial.methods.find(isPaidLater);
  let seen = await withPurchase(trial, (purchase) => stageOfPaid(purchase, trial));
  // The first two differ only for money that arrives later.
  if (seen.stage === 'approved' && later)
    seen = (await withPurchase(trial, (one) => paidOnItsWay(one, trial, later))) ?? seen;
  const fact = `the shop counts an order as paid ${MOMENTS[seen.stage]}`;
  if (!paidWhen)
    return note(`paidWhen: it is not set, and ${fact}. Give paidWhen: '${seen.stage}' to have that checked.`);

  const fix = `If that is intended, give paidWhen: '${seen.stage}'.`;
  if (!seen.isDue) return miss(`paidWhen: ${fact}, which is earlier than '${paidWhen}'. ${fix}`);
  if (seen.wasDueBefore || (paidWhen === 'authorized' && seen.stage === 'approved' && later))
    return miss(`paidWhen: ${fact}, which is later than '${paidWhen}'. ${fix}`);
  const isHalfSeen = seen.stage === 'approved' && !later;
  return ok(
    `paidWhen: ${fact}${isHalfSeen ? ". No transfer or debit was paid, so 'authorized' and 'approved' could not be told apart" : ''}`,
  );
}

/** The first stage at which the shop said paid, and whether the declared `paidWhen` was met then, and a stage before. */
type Seen = { stage: PaidWhen; isDue: boolean; wasDueBefore?: boolean };

async function stageOfPaid(purchase: TestPurchase, trial: Trial): Promise<Seen> {
  const { flow, pay } = purchase.actors;
  const standin = purchase.standin as StandinEvents;
  const payment = await pay(trial.method);
  if (payment.bankStep.kind === 'none') throw new NotRunError(`A payment with ${trial.method} cannot be held.`);
  await standin.holdAfterSale(payment, { safe: true, capture: true });
  const stages: [PaidWhen, () => Promise<unknown>][] = [
    ['approved', () => purchase.answer(payment, 'paid')],
    ['safe', () => standin.makeSafe(payment)],
    [
      'captured',
      () => standin.holdAfterSale(payment, { capture: false }).then(() => standin.runCaptures(payment.order.key)),
    ],
  ];
  let wasDueBefore = false;
  for (const [stage, reach] of stages) {
    await reach();
    const entry = await waitForPaid(purchase, trial, stage === 'captured');
    const isDue = isDueIn(entry, trial);
    if (hasPaidOrder(entry)) return { stage, isDue, wasDueBefore };
    if ((await isShopNotified(flow, [payment])) === false)
      throw new NotRunError(
        "The shop is not notified of the payment's later stages. Have the adapter's start() return its updateUrl.",
      );
    wasDueBefore = isDue;
  }
  purchase.requireDue(await purchase.read());
  throw new NotRunError(
    'The payment was approved, then considered safe, then captured, but the shop never counted the order as paid.',
  );
}

async function paidOnItsWay(purchase: TestPurchase, trial: Trial, method: string): Promise<Seen | undefined> {
  await purchase.answer(await purchase.actors.pay(method), 'paid');
  const entry = await waitForPaid(purchase, trial);
  if (!entry.payments.some(isMoneyPending)) throw new NotRunError(`The money of a ${method} arrived at once.`);
  return hasPaidOrder(entry) ? { stage: 'authorized', isDue: isDueIn(entry, trial) } : undefined;
}

const isDueIn = ({ payments }: Entry, { shop: { paidWhen } }: Trial): boolean =>
  paidWhen !== undefined && payments.some((charge) => meets(paidWhen, charge));

/** Gives the shop its whole timeout where it should say paid, and elsewhere a few times what it has needed before. */
async function waitForPaid(purchase: TestPurchase, trial: Trial, isLast = false): Promise<Entry> {
  const { pageMs } = trial.flow.settings.timeouts;
  const usualMs = Math.min(pageMs, Math.max(pageMs / 10, 3 * (trial.bookingMs ?? 0)));
  return purchase.readUntil(hasPaidOrder, isLast || isDueIn(await purchase.read(), trial) ? pageMs : usualMs);
}
