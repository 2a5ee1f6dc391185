import { codes } from 'currency-codes';
import { z } from 'zod';
import { InputError } from '../errors';
import { choice, formatVersion, listOf, parsed, refuse, section, text } from '../files/fields';
import { advice, nearest, quoted } from '../files/suggest';
import { type Conversion, exponentOf } from '../money';
import { CARD_OF_WORD } from '../provider/methods';
import { minorUnitsOf } from './amount';
import { shopperSection } from './shopper-fields';

const MAX_ATTEMPTS = 10;

/** With these the shopper never leaves the shop's page, so there is no return to play with. */
const STAY_IN_SHOP: string[] = ['card-3ds2', 'card-frictionless', 'ideal-token'];

const currency = parsed((given) => {
  const code = given === '€' ? 'EUR' : given.toUpperCase();
  if (exponentOf(code) !== undefined) return code;
  const hint = nearest(code, ['EUR', 'USD', 'GBP', ...codes()], 1);
  return refuse(
    `unknown currency ${quoted(given)}. ${hint ? advice(hint, [hint]) : 'Use an ISO 4217 code, such as EUR.'}`,
  );
});

/** Reads `amount` in the currency beside it. */
function inMinorUnits({ amount, currency }: { amount: string; currency: string }, context: z.RefinementCtx): number {
  try {
    return minorUnitsOf(amount, currency);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: 'custom', message: error.message, path: ['amount'] });
    return z.NEVER;
  }
}

const paidAs = section({ amount: text(100).optional(), currency }).transform(
  ({ amount, currency }, context): Conversion => ({
    currency,
    amount: amount === undefined ? undefined : inMinorUnits({ amount, currency }, context),
  }),
);

const order = section({ amount: text(100), currency, description: text(255).optional(), paidAs: paidAs.optional() })
  .refine((given) => given.paidAs?.currency !== given.currency, {
    path: ['paidAs'],
    error: "is for another currency than the order's. Remove it.",
  })
  .transform((given, context) => ({ ...given, amount: inMinorUnits(given, context) }));

const attemptKeys = {
  method: z.string(),
  card: text(50).optional(),
  click: choice(['once', 'double']).default('once'),
  bank: choice(['approve', 'decline', 'abandon']),
  notification: choice(['before', 'with', 'after', 'twice', 'never']).optional(),
  return: choice(['same-tab', 'other-browser', 'tab-closed', 'while-pending']).default('same-tab'),
  afterwards: listOf(choice(['back', 'refresh'])).default([]),
};

function checkConflicts(given: z.output<z.ZodObject<typeof attemptKeys>>, context: z.RefinementCtx): void {
  const conflict = (key: keyof typeof given, when: unknown, message: string): void =>
    void (when && context.addIssue({ code: 'custom', message, path: [key] }));
  const isTimed = given.notification === 'before' || given.notification === 'with' || given.notification === 'after';
  const needsReturn = given.return === 'other-browser' || given.return === 'while-pending';
  const staysInShop = STAY_IN_SHOP.includes(given.method);
  const noReturn = `needs a return from the bank, and ${given.method} stays in the shop. Use card-3ds1, kbc or ideal.`;
  const isAbandoned = given.bank === 'abandon';
  conflict('card', given.card && !(given.method in CARD_OF_WORD), `does not go with ${given.method}. Remove it.`);
  conflict(
    'bank',
    given.method === 'card-frictionless' && given.bank !== 'approve',
    'must be approve: this card asks the shopper nothing.',
  );
  conflict('return', needsReturn && staysInShop, noReturn);
  conflict('notification', isTimed && staysInShop, noReturn);
  conflict('return', needsReturn && isAbandoned, 'needs an answer from the bank. Use approve or decline.');
  conflict('notification', given.notification && isAbandoned, 'needs an answer from the bank. Use approve or decline.');
  conflict(
    'notification',
    isTimed && given.return !== 'same-tab',
    'is timed against a return in the same tab. Remove return.',
  );
  conflict(
    'afterwards',
    given.afterwards.length > 0 && (isAbandoned || given.return === 'tab-closed'),
    'needs the shopper back in the shop.',
  );
}

const keys = {
  $schema: z.string().optional(),
  formatVersion,
  title: text(200).optional(),
  shopper: shopperSection.prefault({}),
  order,
  attempts: z.array(z.object(attemptKeys)),
  expect: section({
    order: z.preprocess(spelling, choice(['authorized', 'canceled', 'pending'])),
    shopper: z.preprocess(spelling, choice(['paid', 'canceled', 'pending'])).optional(),
    text: listOf(text(500)).default([]),
    intact: listOf(text(500)).optional(),
  }),
};

/** Which words an attempt's `method` may be depends on the sandbox file. */
export function scenarioSchema(methodWords: string[]): z.ZodType<z.output<z.ZodObject<typeof keys>>, unknown> {
  const attempt = section({ ...attemptKeys, method: choice(methodWords) }).superRefine(checkConflicts);
  const attempts = listOf(attempt).refine(
    ({ length }) => length >= 1 && length <= MAX_ATTEMPTS,
    `must list 1 to ${MAX_ATTEMPTS} attempts.`,
  );
  return section({ ...keys, attempts });
}

function spelling(given: unknown): unknown {
  return typeof given === 'string'
    ? given.replace(/^cancelled$/i, 'canceled').replace(/^authorised$/i, 'authorized')
    : given;
}

export type Scenario = z.output<z.ZodObject<typeof keys>> & { title: string };
export type Attempt = Scenario['attempts'][number];

/** Only the stand-in can hold back a notification or a settlement. */
export const needsStandin = (attempt: Attempt): boolean =>
  attempt.return === 'while-pending' || (attempt.notification !== undefined && attempt.notification !== 'before');
