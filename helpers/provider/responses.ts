import { z } from 'zod';
import { FlowError } from '../basics/errors';
import { isMapping } from '../files/fields';

// Responses are read loosely: any key case or order, unknown keys and enum values, null as absent.
// Only what the harness needs is required.

function loose<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>, unknown> {
  return z.preprocess((given) => {
    if (!isMapping(given)) return given;
    const present = Object.entries(given).filter(([, value]) => value !== null);
    return Object.fromEntries(present.map(([key, value]) => [key.toLowerCase(), value]));
  }, z.object(shape));
}

const nonEmpty = z.string().min(1);
/** A field that is only passed on. Nothing depends on it, so a change in it is no drift. */
const informational = z.string().optional().catch(undefined);
const transfers = z.array(loose({ amount: z.int(), currency: nonEmpty, state: nonEmpty })).default([]);

const link = loose({
  purpose: nonEmpty,
  method: z.string().default('GET'),
  url: nonEmpty,
  parameters: z.record(z.string(), z.union([z.string(), z.number().transform(String), z.null()])).default({}),
});
export type Link = z.output<typeof link>;

export const createdShopper = loose({ shopper_key: nonEmpty, address_key: nonEmpty });
export const createdOrder = loose({ order_key: nonEmpty, url: informational, expires_on: informational });
const listedOrders = z.array(loose({ order_key: nonEmpty, order_reference: informational }));
export const subscription = loose({ subscription_reference: informational, orders: listedOrders.default([]) });
export const paymentMethods = z.array(loose({ method: nonEmpty }));
export const registeredToken = loose({ order_key: nonEmpty, token_key: nonEmpty });
export const kbcAnswer = loose({ redirect_url: nonEmpty });
export const authentication = loose({ result: nonEmpty, urls: z.array(link).default([]) });
export type Authentication = z.output<typeof authentication>;

/** `id` and `status` are optional here because the provider's 3DS v1 example has `result` in their place. */
export const startedPayment = loose({
  id: nonEmpty.optional(),
  status: nonEmpty.optional(),
  result: informational,
  urls: z.array(link).default([]),
});

export const token = loose({
  token_key: nonEmpty,
  state: nonEmpty,
  date_created: informational,
  last_used: informational,
  payment_method: informational,
  description: informational,
  reason: informational,
  additional_ideal_token_details: loose({
    masked_iban: nonEmpty,
    issuer_name: nonEmpty,
    issuer_logo_url: informational,
  }).optional(),
});
/** A stored payment method, as the provider lists it. */
export type Token = z.output<typeof token>;
export const tokens = z.array(token);

/** No source shows a chargeback in this API, so any object counts as one. What it lacks is taken from its payment. */
const chargeback = loose({
  amount: z
    .union([
      z.int(),
      z
        .string()
        .regex(/^-?\d+$/)
        .transform(Number),
    ])
    .transform(Math.abs)
    .optional()
    .catch(undefined),
  currency: informational,
  state: informational,
  status: informational,
});

const listedPayment = loose({
  id: nonEmpty,
  method: informational,
  authorization: loose({
    state: nonEmpty,
    amount: z.int(),
    currency: nonEmpty,
    confidence: informational,
    reason: informational,
  }),
  captures: transfers,
  refunds: transfers,
  chargebacks: z.preprocess((given) => [given].flat().filter(isMapping), z.array(chargeback)).default([]),
  /** Not the provider's field: the names of its other lists of amounts, one of which may hold the refunds. */
  unread_lists: z.array(z.string()).optional(),
});
const payment = listedPayment.transform((listed) => ({
  ...listed,
  chargebacks: listed.chargebacks.map(({ amount, currency, state, status }) => ({
    amount: amount ?? listed.authorization.amount,
    currency: currency || listed.authorization.currency,
    state: state || status || 'CAPTURED',
  })),
}));
/** One payment, as its order shows it. */
export type PaymentDetails = z.output<typeof payment>;

const orderFields = {
  order_reference: informational,
  description: informational,
  amount: z.int(),
  currency: nonEmpty,
  email: informational,
  language: informational,
  country: informational,
  timestamp: informational,
  expires_on: informational,
  considered_safe: loose({ level: informational }).optional().catch(undefined),
};
/** An order, as the provider shows it. */
export type OrderDetails = z.output<z.ZodObject<typeof orderFields>> & { payments: PaymentDetails[] };

const READ_LISTS = ['captures', 'refunds', 'chargebacks'];
const isListOfAmounts = (value: unknown): boolean =>
  Array.isArray(value) &&
  value.some((entry) => isMapping(entry) && Object.keys(entry).some((key) => /^amount$/i.test(key)));

/**
 * Builds the schema of an order. The names of a payment's refunds and chargebacks are not documented, and nor is the
 * state of a completed refund, so these are settings. That state is read as CAPTURED.
 */
export function orderWith(
  refundsField: string,
  chargebacksField = 'chargebacks',
  refundedState = 'CAPTURED',
): z.ZodType<OrderDetails, unknown> {
  const names = new Map([
    [chargebacksField.toLowerCase(), 'chargebacks'],
    [refundsField.toLowerCase(), 'refunds'],
  ]);
  const renamed = z.preprocess((given) => {
    if (!isMapping(given)) return given;
    const fields = Object.entries(given).map(([key, value]) => [names.get(key.toLowerCase()) ?? key, value] as const);
    const unread = fields.filter(([key, value]) => !READ_LISTS.includes(key.toLowerCase()) && isListOfAmounts(value));
    return { ...Object.fromEntries(fields), unread_lists: unread.length > 0 ? unread.map(([key]) => key) : undefined };
  }, payment);
  const isCompleted = (state: string): boolean => state.toUpperCase() === refundedState.toUpperCase();
  const read = renamed.transform(({ refunds, ...others }) => ({
    ...others,
    refunds: refunds.map((refund) => (isCompleted(refund.state) ? { ...refund, state: 'CAPTURED' } : refund)),
  }));
  return loose({ ...orderFields, payments: z.array(read).default([]) });
}

export const drift = (operation: string, problem: string, code?: FlowError['code']): FlowError =>
  new FlowError('contract drift', `${operation}: ${problem}`, { operation, code });

/** Parses JSON that the provider sent. Set `isFile` if it was saved to a file, whose name is then the `purpose`. */
export function readResponse<T>(purpose: string, schema: z.ZodType<T>, text: string, { isFile = false } = {}): T {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw drift(purpose, `the ${isFile ? 'file' : 'response'} is ${text ? 'not JSON' : 'empty'}.`);
  }
  const result = schema.safeParse(json, { error: faultOf });
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `"${z.core.toDotPath(path) || 'the body'}" ${message}`);
  throw drift(purpose, `${isFile ? '' : 'in the response, '}${faults.slice(0, 5).join('; ')}.`);
}

function faultOf(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing';
  if (issue.code !== 'invalid_type') return 'is not usable';
  return `should be of type ${issue.expected}, but is ${typeof issue.input}`;
}
