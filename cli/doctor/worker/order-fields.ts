import { formatMoney, type Money } from '../../../helpers/basics/money';
import type { BookedOrder } from '../../../helpers/purchase/history';
import { isPaid } from '../../../helpers/purchase/orders';
import { RULES } from '../../../helpers/purchase/rules';
import { namesNeededBy } from '../../../helpers/reporting/shown';
import { type Finding, note } from '../finding';

const OPTIONAL_FIELDS = ['fulfilments', 'shipped', 'refunded', 'holds'] as const;

/** Says what is wrong with a shop's orders after the purchase's only payment has settled, if anything is. */
export function problemWith(orders: BookedOrder[], outcome: 'paid' | 'canceled', price: Money): string | undefined {
  const paid = orders.find(isPaid);
  if (Boolean(paid) !== (outcome === 'paid'))
    return `After a ${outcome} payment the adapter returns ${orders.map(({ state }) => state).join(', ') || 'no record'}.`;
  const { id, amount = price.amount, currency = price.currency } = paid ?? {};
  const given = `The adapter returns ${formatMoney({ amount, currency })} for a payment of ${formatMoney(price)}.`;
  // Books, which have no id, may be kept in another currency.
  if (currency !== price.currency)
    return id === undefined ? undefined : `${given} Give the currency in which the provider is asked for the money.`;
  if (amount === price.amount) return undefined;
  return `${given} The amount is in minor units, and is what is due through the provider: the total less gift cards.`;
}

/** Lists the optional fields that none of these orders has, each with the rules that need it. */
export function missingFieldsIn(orders: BookedOrder[]): Finding | undefined {
  const lines = OPTIONAL_FIELDS.filter((field) => orders.every((order) => order[field] === undefined)).map((field) => {
    const rules = RULES.filter((rule) => namesNeededBy(rule).includes(field)).map(({ name }) => `"${name}"`);
    return `${field}, for ${rules.join(' and ')}`;
  });
  return lines.length > 0
    ? note(['orders: add these fields to have more rules checked:', ...lines].join('\n'))
    : undefined;
}
