import { stringify } from 'yaml';
import { FlowError, InputError } from '../../helpers/basics/errors';
import { decimalOf, exponentOf, formatMoney } from '../../helpers/basics/money';
import { readText } from '../../helpers/files/read-text';
import { type OrderDetails, orderWith, type PaymentDetails, readResponse } from '../../helpers/provider/responses';
import { isFailed, oldestFirst, orderStateOf } from '../../helpers/provider/states';
import { isPaidLater, METHODS, methodIn } from '../../helpers/settings/methods';

const MAX_ATTEMPTS = 10;

/** Drafts a scenario from an exported order. It copies only codes and numbers, so no personal data can get in. */
export function draftFromOrder(file: string, methods = METHODS): string {
  const order = readOrderFile(file);
  const payments = oldestFirst(order.payments);
  const methodOf = ({ method = '', authorization }: PaymentDetails): string | undefined => {
    const row = methodIn(methods, method);
    // A transfer or debit is authorized as it starts, so no scenario can leave it open or have it fail.
    return row?.isPaidLater && authorization.state !== 'AUTHORIZED' ? undefined : row?.word;
  };
  const playable = payments.filter(methodOf).slice(-MAX_ATTEMPTS);
  const dropped = payments
    .filter((payment) => !playable.includes(payment))
    .map(({ method = '' }) => (/^[A-Z][A-Z_]{1,30}\d{0,2}$/.test(method) ? method : 'an unnamed method'));
  if (playable.length === 0) {
    const unplayable = `its payments are by ${dropped.join(', ')}, which scenarios cannot play`;
    const why = dropped.length > 0 ? unplayable : 'it has no payments';
    throw new InputError(`${file}: ${why}. Write the attempts by hand; docs/scenarios.md shows how.`);
  }

  const code = (value: string | undefined): string | undefined => (/^[a-z]{2}$/i.test(value ?? '') ? value : undefined);
  const [language, country] = [code(order.language)?.toLowerCase(), code(order.country)?.toUpperCase()];
  const attempts = playable.map((payment) => ({ method: methodOf(payment), bank: bankAnswerOf(payment) }));
  const converted = playable
    .map(({ authorization }) => ({ amount: authorization.amount, currency: authorization.currency.toUpperCase() }))
    .findLast(({ currency }) => currency !== order.currency && exponentOf(currency) !== undefined);
  const notes = [
    'Drafted from an exported order. Add what the shopper reported: device, tabs, what they saw.',
    attempts.some(({ method }) => method === 'card-3ds2') &&
      'An order does not show the 3DS version. Try card-3ds1 too.',
    attempts.some(({ method = '' }) => isPaidLater(method)) &&
      'A transfer or debit stays unpaid under "attempts". To have its money arrive, write "steps" instead, and add money-arrives.',
    converted &&
      `A payment was converted to ${formatMoney(converted)}. Rates change, so paidAs takes any amount unless you add one.`,
    dropped.length > 0 && `Left out: ${dropped.length} payment(s), by ${[...new Set(dropped)].join(', ')}.`,
  ];
  const title = attempts.map(({ method, bank }) => `${method} ${bank}`).join(', then ');
  const scenario = {
    title: title.slice(0, 200),
    shopper: { locale: language && [language, country].filter(Boolean).join('-'), address: country && { country } },
    order: {
      amount: decimalOf(order.amount, order.currency),
      currency: order.currency,
      paidAs: converted && { currency: converted.currency },
    },
    attempts,
    expect: { order: orderStateOf(playable) },
  };
  return notes.flatMap((note) => (note ? `# ${note}\n` : [])).join('') + stringify(scenario, { schema: 'failsafe' });
}

function bankAnswerOf({ authorization: { state } }: PaymentDetails): string {
  if (state === 'AUTHORIZED') return 'approve';
  return isFailed(state) ? 'decline' : 'abandon';
}

function readOrderFile(file: string): OrderDetails {
  const advice = 'Export the order as the JSON that the provider returns for a GET of the order.';
  try {
    const text = readText(file).replace(/^[ \u00a0]+/gm, '');
    const order = readResponse(file, orderWith('refunds'), text, { isFile: true });
    const currency = order.currency.toUpperCase();
    if (exponentOf(currency) === undefined)
      throw new InputError(`${file}: "currency" is not an ISO 4217 code. ${advice}`);
    if (order.amount < 1 || order.amount > 9_999_999_999)
      throw new InputError(`${file}: "amount" is out of range. ${advice}`);
    return { ...order, currency };
  } catch (error) {
    if (!(error instanceof FlowError)) throw error;
    throw new InputError(`${error.detail} ${advice}`);
  }
}
