import { completed, live, total } from '../provider/transfers';
import { captured, chargedBack, completedRefunds, isAuthorized, isMoneyPending } from '../purchase/charges';
import type { PurchaseEvent } from '../purchase/events';
import type { BookedOrder, Charge } from '../purchase/history';
import { isPaidLater } from '../settings/methods';
import { type EndedAttempt, where } from './shown';

/** What a sign-off asks to see of an order after its payment, by area. */
export const AFTER_SALE = {
  refunds: { full: 'a full refund', part: 'a part refund' },
  captures: { shipped: 'shipping a captured order' },
  cancellations: { unpaid: 'canceling before payment', paid: 'canceling after payment' },
  chargebacks: { any: 'a chargeback' },
  transfers: { arrived: 'money that arrives later' },
} as const;
export type AfterSaleArea = keyof typeof AFTER_SALE;

/** A sound shop may refuse a second payment, so this is never a gap. */
const SURPLUS_REFUND = 'refunding a second payment';

export interface EndedPurchase {
  events: readonly PurchaseEvent[];
  attempts: EndedAttempt[];
  /** The shop's orders at the end. Absent if the adapter gives none. */
  orders?: BookedOrder[];
}

/** Derives what one purchase has shown after the sale. A capture or refund counts once the provider has completed it. */
export function shownAfterSale(purchase: EndedPurchase): Record<AfterSaleArea, string[]> {
  const { events, attempts, orders } = purchase;
  const paid = attempts.filter(({ charge }) => isAuthorized(charge));
  const charges = paid.map(({ charge }) => charge);
  const arrived = paid.filter(({ state, charge }) => isPaidLater(state.method) && !isMoneyPending(charge));
  // Only its orders can show that a shop took notice of the provider.
  const isSeen = orders !== undefined && orders.length > 0;
  const isChargedBack = charges.some((charge) => chargedBack(charge) > 0);
  return {
    refunds: refundsOf(paid, events),
    captures: capturesOf(purchase, charges),
    cancellations: cancellationsOf(purchase, paid),
    chargebacks: where({ [AFTER_SALE.chargebacks.any]: isSeen && isChargedBack }),
    transfers: where({ [AFTER_SALE.transfers.arrived]: arrived.length > 0 }),
  };
}

const indexOf = (events: readonly PurchaseEvent[], operation: string): number =>
  events.findIndex((event) => event.type === 'staff-acted' && event.operation === operation);

function refundsOf(paid: EndedAttempt[], events: readonly PurchaseEvent[]): string[] {
  const isWhole = ({ charge }: EndedAttempt): boolean => completedRefunds(charge) >= charge.authorization.amount;
  const byShop = paid.filter(({ charge, isRefundedByFlow }) => completedRefunds(charge) > 0 && !isRefundedByFlow);
  const surplus = byShop.filter(isWhole).slice(0, paid.length - 1);
  // The money that a cancellation gives back says nothing about the back office's refund.
  const isByCancel = indexOf(events, 'cancel') >= 0 && indexOf(events, 'refund') < 0;
  const own = isByCancel ? [] : byShop.filter((attempt) => !surplus.includes(attempt));
  const hasPart = ({ charge }: EndedAttempt): boolean =>
    completed(charge.refunds).some(({ amount }) => amount < charge.authorization.amount);
  return where({
    [AFTER_SALE.refunds.full]: own.some(isWhole),
    [AFTER_SALE.refunds.part]: own.some(hasPart),
    [SURPLUS_REFUND]: surplus.length > 0,
  });
}

function capturesOf({ events, orders = [] }: EndedPurchase, charges: Charge[]): string[] {
  const saysShipped = orders.flatMap(({ shipped }) => shipped ?? []);
  const isShipped = saysShipped.length > 0 ? saysShipped.includes(true) : indexOf(events, 'ship') >= 0;
  return where({ [AFTER_SALE.captures.shipped]: isShipped && charges.some((charge) => captured(charge) > 0) });
}

function cancellationsOf({ events, orders }: EndedPurchase, paid: EndedAttempt[]): string[] {
  const at = indexOf(events, 'cancel');
  const isClosed = orders?.some(({ state }) => state === 'canceled' || state === 'refunded') ?? true;
  if (at < 0 || !isClosed) return [];
  const isApproved = ({ state }: EndedAttempt): boolean =>
    events.slice(0, at).some((event) => event.type === 'answered' && event.attempt === state.number);
  const paidBefore = paid.filter((one) => !isMoneyPending(one.charge) && (!one.state.asksShopper || isApproved(one)));
  // Nothing is left with the shop, and nothing is still on its way.
  const isSettled = paid.every(
    ({ charge }) => isMoneyPending(charge) || completedRefunds(charge) >= total(live(charge.captures)),
  );
  const { cancellations } = AFTER_SALE;
  return isSettled ? [paidBefore.length > 0 ? cancellations.paid : cancellations.unpaid] : [];
}
