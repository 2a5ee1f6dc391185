import { formatMoney } from '../../basics/money';
import { live, total } from '../../provider/transfers';
import { authorizedAmount, captured, howItWentBack, isAuthorized, isMoneyPending, worthIn } from '../charges';
import type { Charge } from '../history';
import { dueFor, forOrder, holdsText, isPaid } from '../orders';
import { openRefundIn, type Rule, withoutOrders, withoutRecord } from './rule';

export const MONEY_BACK_IS_NOT_PAID: Rule = {
  name: 'money back is not paid',
  text: 'An order whose money has gone back to the shopper does not count as paid.',
  needs: 'orders',
  check(history, { orders, payments }) {
    const paid = orders.filter(isPaid);
    const gone = payments.filter(howItWentBack);
    if (!history.hasEnded || paid.length === 0 || gone.length === 0) return withoutRecord(history);
    const standing = standingIn(payments);
    const due = dueFor(history, paid);
    if (standing.length > 0 && worthIn(due.currency, standing, authorizedAmount) >= due.amount) return undefined;
    const openRefund = openRefundIn(gone);
    if (openRefund) return openRefund;
    const knows = paid.some(({ refunded = 0, amount = 0 }) => refunded > 0 && refunded >= amount);
    if (history.unnotifiedAfterSale && !knows) return { unchecked: history.unnotifiedAfterSale };
    const ways = gone.map((charge) => `${charge.id} ${howItWentBack(charge)}`).join(', and ');
    return { broken: `The books say paid${paid.map((order) => forOrder(order, orders)).join(' and')}, and ${ways}.` };
  },
};

export const SHIPPED_IS_CAPTURED: Rule = {
  name: 'shipped is captured',
  text: 'The payment of a shipped order is captured.',
  needs: 'orders with shipped',
  check(history, { orders, payments }) {
    const shipped = orders.filter((order) => order.shipped && order.state !== 'refunded');
    if (!history.hasEnded || shipped.length === 0) return withoutOrders(history, 'shipped');
    const standing = standingIn(payments);
    // A shop cannot take a parcel back, so after a chargeback or a failed capture only its books are judged.
    if (standing.length === 0 || (payments.some(howItWentBack) && shipped.every(({ state }) => state === 'disputed')))
      return undefined;
    const { amount, currency } = dueFor(history, shipped);
    // What is refunded before the capture may simply be left out of it.
    const due = amount - shipped.reduce((sum, { refunded = 0 }) => sum + refunded, 0);
    if (worthIn(currency, standing, captured) >= due) return undefined;
    const asked = worthIn(currency, standing, ({ captures }) => total(live(captures)));
    if (asked >= due)
      return { unchecked: 'the provider has not completed the capture', isOpen: !standing.some(isMoneyPending) };
    const has = asked > 0 ? `a capture of only ${formatMoney({ amount: asked, currency })}` : 'no capture';
    return { broken: `An order of ${formatMoney({ amount: due, currency })} is shipped, and the provider has ${has}.` };
  },
};

export const CANCELED_HOLDS_NOTHING: Rule = {
  name: 'canceled holds nothing',
  text: 'A canceled order holds no stock or credit.',
  needs: 'orders with holds',
  check(history, { orders }) {
    // The stock of an order that was shipped is gone for good.
    for (const order of orders.filter(({ state, shipped }) => history.hasEnded && state === 'canceled' && !shipped)) {
      const held = holdsText(order.holds);
      if (held)
        return { broken: `The books say canceled${forOrder(order, orders)}, and the order still holds ${held}.` };
    }
    return withoutOrders(history, 'holds');
  },
};

const standingIn = (payments: Charge[]): Charge[] =>
  payments.filter((charge) => isAuthorized(charge) && !howItWentBack(charge));
