import { codes } from 'currency-codes';
import { z } from 'zod';
import { InputError } from '../errors';
import { formatVersion, listOf, parsed, refuse, section, text } from '../files/fields';
import { advice, nearest, quoted } from '../files/suggest';
import { type Conversion, exponentOf } from '../money';
import type { PaymentMethod } from '../provider/methods';
import { minorUnitsOf } from './amount';
import { type Attempt, attemptField, type WrittenAttempt } from './attempt-fields';
import { attemptsAsSteps } from './attempts-as-steps';
import { orderState, shownOutcome } from './everyday-words';
import { shopperSection } from './shopper-fields';
import { stepField, type WrittenStep } from './step-fields';
import { MAX_STEPS, type Step } from './steps';

const MAX_ATTEMPTS = 10;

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

const expectations = section({
  order: orderState.optional(),
  shopper: shownOutcome.optional(),
  text: listOf(text(500)).default([]),
  intact: listOf(text(500)).optional(),
});

const about = {
  $schema: z.string().optional(),
  formatVersion,
  title: text(200).optional(),
  shopper: shopperSection.prefault({}),
  order,
};

type Told<OneAttempt, OneStep> = z.output<z.ZodObject<typeof about>> & {
  attempts?: OneAttempt[];
  steps?: OneStep[];
  expect?: z.output<typeof expectations>;
};

/** It has `attempts` or `steps`. */
export type Scenario = Told<Attempt, Step> & { title: string };

/** Which words a method may be depends on the sandbox file. */
export function scenarioSchema(
  methods: readonly PaymentMethod[],
): z.ZodType<Told<WrittenAttempt, WrittenStep>, unknown> {
  return section({
    ...about,
    attempts: listUpTo(MAX_ATTEMPTS, 'attempts', attemptField(methods)).optional(),
    steps: listUpTo(MAX_STEPS, 'steps', stepField(methods)).optional(),
    expect: expectations.optional(),
  }).superRefine(({ attempts, steps, expect }, context) => {
    const fail = (message: string, ...path: string[]): void => context.addIssue({ code: 'custom', message, path });
    if (attempts && steps) fail('does not go with attempts. Keep one of the two.', 'steps');
    else if (!attempts && !steps) fail('is missing. Add it, or attempts.', 'steps');
    else if (attempts && !expect?.order) fail('is missing. Add it.', 'expect', ...(expect ? ['order'] : []));
  });
}

/** The length comes first, so that a list that is too long is not read. */
function listUpTo<T>(max: number, what: string, element: z.ZodType<T, unknown>): z.ZodType<T[], unknown> {
  const fits = ({ length }: unknown[]): boolean => length >= 1 && length <= max;
  return listOf(z.unknown()).refine(fits, `must list 1 to ${max} ${what}.`).pipe(z.array(element));
}

export const stepsOf = ({ steps, attempts = [] }: Scenario): Step[] => steps ?? attemptsAsSteps(attempts);
