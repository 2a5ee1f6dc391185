import { isIP } from 'node:net';
import { z } from 'zod';
import { FlowError } from '../basics/errors';
import { passesLuhn } from '../secrets/card-numbers';

// Requests are written strictly: only defined fields, within the documented limits.

const text = (max: number): z.ZodString => z.string().min(1).max(max);
const matching = (pattern: RegExp): z.ZodString => z.string().regex(pattern);
const upTo = (max: number): z.ZodInt => z.int().min(1).max(max);
const amount = upTo(9_999_999_999);
const count = upTo(2 ** 30);
const currency = matching(/^[A-Z]{3}$/);
const country = matching(/^[A-Z]{2}$/);
const url = text(255).startsWith('http');
const email = text(200).pipe(z.string().regex(/^.+@.+\..+$/, 'is not an e-mail address'));
const minutesIn = { MINUTES: 1, HOURS: 60, DAYS: 1440 };

const period = z.strictObject({ unit: z.enum(['MINUTES', 'HOURS', 'DAYS']), duration: z.int().min(1) });
const periodUpTo = (days: number): typeof period =>
  period.refine(({ unit, duration }) => duration * minutesIn[unit] <= days * 1440, `is longer than ${days} days`);

const authenticationMethods = z
  .array(
    z.enum([
      'NOT_AUTHENTICATED',
      'USER_PASSWORD',
      'OUT_OF_BAND',
      'HARDWARE_KEY',
      'SOFTWARE_KEY',
      'LOCATION_BASED',
      'ENVIRONMENTAL',
      'BEHAVIORAL',
      'BIOMETRICS',
    ]),
  )
  .min(1)
  .refine(
    (methods) => methods.length === 1 || !methods.includes('NOT_AUTHENTICATED'),
    'NOT_AUTHENTICATED cannot be combined with another value',
  );

export const shopper = z.strictObject({
  shopper_reference: text(50),
  name: z.strictObject({ first: text(35), last: text(35), initials: text(35).optional(), middle: text(35).optional() }),
  address: z.strictObject({
    street: text(100),
    housenumber: text(35),
    housenumber_addition: text(35).optional(),
    postal_code: text(35).optional(),
    city: text(35),
    state: text(40).optional(),
    country,
  }),
  email,
  gender: z.enum(['M', 'F', 'U']).optional(),
  date_of_birth: z.iso.date().optional(),
  phone_number: text(50).optional(),
});

export const order = z
  .strictObject({
    order_reference: text(255),
    description: text(255),
    amount,
    currency,
    language: matching(/^[a-z]{2}$/),
    email: email.optional(),
    country: country.optional(),
    billing_address_key: text(36).optional(),
    profile: text(50).optional(),
    expiry: z.strictObject({ expire_after: periodUpTo(21) }).optional(),
    return_urls: z.strictObject({ success: url, pending: url, canceled: url, error: url }).partial().optional(),
  })
  .refine(
    (given) => given.billing_address_key || (given.email && given.country),
    'needs billing_address_key, or email and country',
  );

const item = z.strictObject({
  number: count,
  code: text(50),
  name: text(50),
  description: text(100).optional(),
  type: z
    .enum(['PHYSICAL', 'DIGITAL', 'DISCOUNT', 'GIFT_CARD', 'STORE_CREDIT', 'SHIPPING_FEE', 'SALES_TAX', 'SURCHARGE'])
    .optional(),
  quantity: count,
  currency,
  unit_amount: z.int(),
  amount: z.int(),
  vat_amount: z.int(),
  vat_rate: matching(/^\d\d?\.\d$/),
});
export const items = z.array(item).min(1).max(512);

const browserInformation = z.strictObject({
  shopper_ip: z.string().refine((address) => isIP(address) !== 0 && !address.includes('%'), 'is not an IP address'),
  accept: text(255),
  user_agent: text(255),
});

const isCardNumber = (digits: string): boolean => /^\d{13,19}$/.test(digits) && passesLuhn(digits);
const plainCard = z.strictObject({
  card_holder_name: text(35),
  card_number: z.string().refine(isCardNumber, 'is not 13 to 19 digits that pass the Luhn check'),
  card_expiry: z.strictObject({ month: matching(/^(0[1-9]|1[0-2])$/), year: matching(/^(\d\d){1,2}$/) }),
  security_code: matching(/^\d{3,4}$/).optional(),
});
const tokenDetails = z.strictObject({ token_key: text(36), browser_information: browserInformation.optional() });

const CODE_LENGTHS: Record<string, number> = { VISA: 3, MASTERCARD: 3, AMEX: 4 };

export const payment = z
  .strictObject({
    method: matching(/^[A-Z][A-Z0-9_]{0,254}$/),
    authentication_methods: authenticationMethods.optional(),
    card_details: z
      .strictObject({
        browser_information: browserInformation,
        plain_card_details: plainCard.optional(),
        encrypted_card_details: z.strictObject({ data: z.string().min(1) }).optional(),
      })
      .refine(
        (card) => !card.plain_card_details !== !card.encrypted_card_details,
        'needs either plain_card_details or encrypted_card_details',
      )
      .optional(),
    token_details: tokenDetails.optional(),
  })
  .refine(
    ({ method, card_details: card }) =>
      CODE_LENGTHS[method] === undefined ||
      card?.encrypted_card_details ||
      CODE_LENGTHS[method] === card?.plain_card_details?.security_code?.length,
    { path: ['card_details', 'plain_card_details', 'security_code'], error: 'needs 3 digits, or 4 for Amex' },
  )
  .refine(
    (given) => given.method !== 'TOKEN' || (given.token_details && given.authentication_methods),
    'TOKEN needs token_details and authentication_methods',
  );

export const threeRi = z.strictObject({
  authentication: z.enum(['REQUIRED', 'PREFERRED', 'THREE_RI_ONLY', 'NO']),
  timeout: periodUpTo(7),
});

const delivery = z.enum(['PICKUP_STORE', 'PICKUP_POINT', 'OWN', 'POSTAL', 'DHL_PACK_STATION', 'DIGITAL', 'UNDEFINED']);
const shipping = z
  .strictObject({
    shipping_method: delivery,
    shipping_company: text(100).optional(),
    tracking_number: text(100).optional(),
    tracking_uri: text(1024).optional(),
    return_shipping_company: text(100).optional(),
    return_tracking_number: text(100).optional(),
    return_tracking_uri: text(1024).optional(),
  })
  .refine(
    (s) =>
      !['PICKUP_POINT', 'POSTAL', 'DHL_PACK_STATION'].includes(s.shipping_method) ||
      (s.shipping_company && s.return_shipping_company),
    'this shipping method needs shipping_company and return_shipping_company',
  )
  .refine(
    (s) => !s.shipping_company || (s.tracking_number && s.tracking_uri),
    'shipping_company needs tracking_number and tracking_uri',
  )
  .refine(
    (s) => !s.return_shipping_company || (s.return_tracking_number && s.return_tracking_uri),
    'return_shipping_company needs return_tracking_number and return_tracking_uri',
  );

const money = z
  .strictObject({ amount: amount.optional(), currency: currency.optional() })
  .refine((given) => given.amount === undefined || given.currency, 'amount needs currency');

const itemLines = z.array(z.strictObject({ code: text(50), quantity: count })).min(1);
export const capture = money
  .safeExtend({ item_lines: itemLines.optional(), shipping_information: shipping.optional() })
  .refine((given) => given.amount === undefined || !given.item_lines, 'amount and item_lines exclude each other');

export const refund = money.safeExtend({
  refund_reference: text(35).optional(),
  description: text(255).optional(),
  refund_required_date: z.iso.date().optional(),
});

export const tokenRegistration = z.strictObject({
  order_key: text(32).optional(),
  authentication_methods: authenticationMethods,
});
export const subscription = z.strictObject({ subscription_reference: text(255) });
export const paRes = z.strictObject({ status: z.enum(['Y', 'N']).optional(), pareq: z.string().min(1) });
export const completion = z.strictObject({ status: z.enum(['Y', 'N']).optional() });
export const kbcAnswer = z.strictObject({ olp_context: text(500), approve_payment: z.boolean() });

export const reconciliation = z.strictObject({
  order_key: text(32),
  payment_identifier: text(14),
  account: z.strictObject({ number: text(34).min(5), bic: text(11).min(8).optional() }).optional(),
});

export type Body<Schema extends z.ZodType> = z.input<Schema>;

/** Leaves out `null`, `undefined` and `""`, at any depth. */
export function withoutAbsent(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutAbsent);
  if (typeof value !== 'object' || value === null) return value;
  const present = Object.entries(value).filter(([, field]) => field !== undefined && field !== null && field !== '');
  return Object.fromEntries(present.map(([key, field]) => [key, withoutAbsent(field)]));
}

export function checkRequest(purpose: string, schema: z.ZodType, body: unknown): unknown {
  const result = schema.safeParse(withoutAbsent(body));
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `${z.core.toDotPath(path) || 'the body'}: ${message}`);
  throw new FlowError(
    'set-up',
    `${purpose}: not sent, as it breaks the provider's limits. ${faults.join('; ')}. To test a refusal, use provider.unchecked.`,
    { operation: purpose },
  );
}
