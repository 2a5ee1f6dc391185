import { StaffBrowser } from '../../../fixtures/actors/staff-browser';
import { NotRunError } from '../../../fixtures/flow/nested-flow';
import { waitForAny } from '../../../fixtures/matchers/shown-outcome';
import { formatMoney } from '../../../helpers/basics/money';
import { poll } from '../../../helpers/basics/poll';
import type { Payment } from '../../../helpers/provider/payment';
import { failed, total } from '../../../helpers/provider/transfers';
import { captured, refunded } from '../../../helpers/purchase/charges';
import { awaitedBy, mayCome } from '../../../helpers/purchase/due';
import type { Charge, Entry } from '../../../helpers/purchase/history';
import { USUAL_OPERATIONS } from '../../../helpers/purchase/shop';
import { type Finding, inconclusive, miss, note, notTried, ok } from '../finding';
import { hasPaidOrder, type TestPurchase } from './test-purchase';
import { findingFor, prepare, type Trial, withPurchase } from './trial';

type Operation = (typeof USUAL_OPERATIONS)[number];
/** What a check found, in words that follow the operation's name. */
type Check = (order: StaffOrder) => Promise<Finding>;

/** One purchase, and the staff who work on it. */
interface StaffOrder {
  trial: Trial;
  purchase: TestPurchase;
  payment: Payment;
  /** Does an operation, and returns false if the back office refuses it. */
  operate(operation: Operation, amount?: number): Promise<boolean>;
}

/** Tries each usual operation on a test purchase, and sees that it has an effect. */
export async function checkBackOffice(trial: Trial): Promise<void> {
  const { backOffice } = trial.shop;
  if (!backOffice) return;
  // A shop may capture only as it ships, and the provider refunds only what is captured.
  await onPurchase(trial, 'paid', { ship: checkShip, refund: checkRefund });
  await onPurchase(trial, 'unpaid', { cancel: (order) => checkCancel(order, 'an unpaid') });
  await onPurchase(trial, 'paid', { cancel: (order) => checkCancel(order, 'a paid') });

  const missing = USUAL_OPERATIONS.filter((name) => !backOffice[name]);
  if (missing.length > 0)
    trial.report(note(`backOffice: without ${missing.join(', ')}, the flows that need those operations are not run.`));
  const own = Object.keys(backOffice).filter((name) => !USUAL_OPERATIONS.some((usual) => usual === name));
  const why = 'A custom operation may affect more than the test purchase. Try it in a scenario';
  if (own.length > 0) trial.report(notTried(`backOffice.${own.join(', ')}: not tried. ${why}, as staff: ${own[0]}.`));
}

async function onPurchase(
  trial: Trial,
  state: 'paid' | 'unpaid',
  all: Partial<Record<Operation, Check>>,
): Promise<void> {
  const { backOffice = {} } = trial.shop;
  const checks = Object.entries(all).filter(([operation]) => backOffice[operation]);
  if (checks.length === 0) return;
  await withPurchase(trial, async (purchase) => {
    const opening = prepare('The test purchase', () => prepareOrder(trial, purchase, state));
    for (const [operation, check] of checks) {
      const subject = `backOffice.${operation}`;
      const named = (finding: Finding): Finding => ({ ...finding, text: `${subject}: ${finding.text}` });
      trial.report(await opening.then(check).then(named, (error: unknown) => findingFor(subject, error)));
    }
  });
}

async function prepareOrder(trial: Trial, purchase: TestPurchase, state: 'paid' | 'unpaid'): Promise<StaffOrder> {
  const { flow, storefront, pay } = purchase.actors;
  const { shop } = storefront;
  const payment = await pay(trial.method);
  if (state === 'paid') await purchase.complete(payment);
  const waitsInVain = ({ payments }: Entry): boolean => {
    const awaited = shop.paidWhen && awaitedBy(shop.paidWhen, payments);
    return awaited !== undefined && !mayCome(awaited, payments);
  };
  if (state === 'paid' && canSeeOrders(trial)) await purchase.readUntil((now) => hasPaidOrder(now) || waitsInVain(now));
  // Without its orders, only the page tells that the shop has caught up.
  else if (state === 'paid') await waitForAny(flow, storefront, ['paid'], flow.settings.timeouts.pageMs);
  const staff = new StaffBrowser(flow, storefront.sessions);
  const { checkout } = purchase.purchase;
  const operate = (operation: Operation, amount = 0): Promise<boolean> =>
    staff.inNewTab(operation, async (page) => (await shop.backOffice?.[operation]?.(page, checkout, amount)) !== false);
  return { trial, purchase, payment, operate };
}

const canSeeOrders = ({ bookingMs }: Trial): boolean => bookingMs !== undefined;
const refusal = (what: string): Finding => notTried(`it returns false, so the back office refuses to ${what}.`);
const unseen = (needed: string): Finding =>
  notTried(`it runs. Whether it has an effect cannot be seen without ${needed}.`);
const waited = ({ flow }: Trial): string => `${flow.settings.timeouts.pageMs / 1000} s`;

async function checkShip({ trial, purchase, operate }: StaffOrder): Promise<Finding> {
  const isShipped = ({ orders }: Entry): boolean => orders.some(({ shipped }) => shipped);
  const before = canSeeOrders(trial) ? await purchase.read() : undefined;
  if (before && isShipped(before)) return notTried('not tried. The shop ships a paid order by itself.');
  if (!(await operate('ship'))) return refusal('ship a paid order');
  if (!before) return unseen('a working orders() or books()');
  // An adapter may leave the field out until it is true.
  const hasField = before.orders.some(({ shipped }) => shipped !== undefined);
  const now = await purchase.readUntil(isShipped, hasField ? undefined : trial.flow.settings.timeouts.pageMs / 10);
  if (isShipped(now)) return ok('the order is shipped');
  return hasField
    ? miss(`it runs, and after ${waited(trial)} no order is shipped.`)
    : unseen('the field shipped in the orders');
}

async function checkRefund({ trial, purchase, payment, operate }: StaffOrder): Promise<Finding> {
  const { flow } = trial;
  // The provider's side is read directly, so that this works with orders that do not.
  const chargeWhen = (isDone: (charge: Charge) => boolean): Promise<Charge> =>
    poll(async () => (await payment.read()).payment, isDone, flow.settings.timeouts.pageMs);
  await purchase.standin?.runCaptures(payment.order.key);
  const before = await chargeWhen((charge) => captured(charge) > 0 || !mayCome('captured', [charge]));
  if (captured(before) === 0)
    throw new NotRunError('The provider has not captured the payment, and refunds nothing until then.');

  const { currency } = payment.order;
  const amount = Math.ceil(payment.order.amount / 3);
  if (!(await operate('refund', amount))) return refusal('refund part of a paid order');
  const charge = await chargeWhen(({ refunds }) => refunds.length > 0);
  const [asked, moved] = [
    formatMoney({ amount, currency }),
    formatMoney({ ...charge.authorization, amount: refunded(charge) }),
  ];
  if (charge.refunds.length === 0)
    return miss(
      `it runs, and after ${waited(trial)} the provider has no refund of ${asked}. The amount is in minor units. If the adapter is correct, the shop does not send its refunds to the provider.`,
    );
  if (total(failed(charge.refunds)) > 0 && refunded(charge) === 0)
    return inconclusive('the refund failed at the provider.');
  // The rate of a converted payment is the shop's.
  if (moved === asked || charge.authorization.currency !== currency) return ok('the provider gets a part refund');
  return miss(`it was given ${asked}, as ${amount} in minor units, and the provider was asked to refund ${moved}.`);
}

async function checkCancel({ trial, purchase, operate }: StaffOrder, which: 'an unpaid' | 'a paid'): Promise<Finding> {
  const isCanceled = ({ orders }: Entry): boolean =>
    orders.some(({ state }) => state === 'canceled' || state === 'refunded');
  const briefly = trial.flow.settings.timeouts.pageMs / 10;
  const before = canSeeOrders(trial) ? await purchase.readUntil(({ orders }) => orders.length > 0, briefly) : undefined;
  if (which === 'an unpaid' && before && !before.orders.some(({ state }) => state === 'pending'))
    return notTried('not tried on an unpaid order. The shop has no pending order while the payment is open.');
  if (!(await operate('cancel'))) return refusal(`cancel ${which} order`);
  if (!before) return unseen('a working orders() or books()');
  if (isCanceled(await purchase.readUntil(isCanceled))) return ok(`${which} order is canceled`);
  return miss(
    `it runs, and after ${waited(trial)} ${which} order is not canceled. If the back office refuses, return false.`,
  );
}
