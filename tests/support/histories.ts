import { findingOf, RULES } from '../../helpers/purchase/rules';

export const eur = (amount, state = 'CAPTURED') => ({ amount, currency: 'EUR', state });

export const payment = (id, state, { amount = 1000, currency = 'EUR', confidence, ...rest } = {}) => ({
  id,
  authorization: { state, amount, currency, confidence },
  captures: state === 'AUTHORIZED' ? [{ amount, currency, state: 'CAPTURED' }] : [],
  refunds: [],
  chargebacks: [],
  isSafe: state === 'AUTHORIZED',
  ...rest,
});

export const paid = (id = 'a', more = {}) => payment(id, 'AUTHORIZED', more);

/** An order with every optional field. */
export const order = (state, more = {}) => ({
  id: '1',
  state,
  amount: 1000,
  currency: 'EUR',
  fulfilments: +(state === 'paid'),
  shipped: false,
  refunded: 0,
  holds: {},
  ...more,
});

export const attempt = (number, paymentId, amount = 1000, more = {}) => ({
  number,
  paymentId,
  method: 'ideal',
  price: { amount, currency: 'EUR' },
  basket: 0,
  waitedMs: 0,
  ...more,
});

/**
 * Returns what each rule finds, by its name, in a history that has ended. An entry may give one order as `books`, and
 * its page agrees with the last order unless it is given.
 */
export function findings(entries, more = {}) {
  const all = [entries].flat().map(({ books, orders = books ? [books] : [], ...entry }) => {
    const page = ['paid', 'pending', 'canceled'].find((outcome) => outcome === orders.at(-1)?.state);
    return { after: '', payments: [], orders, page, ...entry };
  });
  const history = {
    source: 'orders',
    paidWhen: 'authorized',
    currency: 'EUR',
    isScenario: true,
    hasEnded: true,
    unnotifiedReasons: {},
    attempts: [],
    staff: [],
    entries: all,
    ...more,
  };
  const textOf = ({ broken, unchecked, inconclusive, note }) =>
    broken ??
    (note && `note: ${note}`) ??
    (inconclusive ? `inconclusive: ${inconclusive}` : `not checked: ${unchecked}`);
  return Object.fromEntries(
    RULES.flatMap((rule) => {
      const finding = findingOf(rule, history);
      return finding ? [[rule.name, textOf(finding)]] : [];
    }),
  );
}
