import { z } from 'zod';
import { choice, isMapping, parsed, refuse, section, text } from '../files/fields';
import { advice, fold, quoted } from '../files/suggest';
import type { PaymentMethod } from '../provider/methods';
import { millisecondsOf } from './duration';
import { answerCalled, methodField, shownOutcome, takesCard } from './everyday-words';
import { ABOUT_ATTEMPT, MAX_STEPS, type Step, type Way } from './steps';

/** A step before the file as a whole has been read: its amount is still text, and its attempt may be left out (0). */
export type WrittenStep = Exclude<Step, Way> | ({ do: 'pay' | 'visit-menu' } & WrittenWay);
export type WrittenWay = Omit<Way, 'amount'> & { amount?: string };

type Field<T> = z.ZodType<T, unknown>;

const WORDS = ['pay', 'shop', 'revisit', 'wait', 'see', ...ABOUT_ATTEMPT];
const OTHER_WORDS: Record<string, string> = { reload: 'refresh', goback: 'back', closetab: 'close' };
const NUMBER = /^(?:attempt ?|#)?(\d{1,9})(?:\.0)?$/i;

/** The keys with which an attempt and a `pay` step say how it is paid. */
export function wayKeys(methods: readonly PaymentMethod[]): {
  method: ReturnType<typeof methodField>;
  card: Field<string | undefined>;
  click: Field<'once' | 'double'>;
  amount: Field<string | undefined>;
} {
  return {
    method: methodField(methods),
    card: text(50).optional(),
    click: choice(['once', 'double']).default('once'),
    amount: text(100).optional(),
  };
}

/** A brand in place of a method names the card too. */
export function withCard<Given extends { method: { method: string; brand?: string }; card?: string }>(
  { method: { method, brand }, card = brand, ...others }: Given,
  context: z.RefinementCtx,
): Omit<Given, 'method' | 'card'> & { method: string; card?: string } {
  if (card && !takesCard(method))
    context.addIssue({ code: 'custom', message: `does not go with ${method}. Remove it.`, path: ['card'] });
  return { ...others, method, ...(card ? { card } : {}) };
}

const attemptNumber = parsed((given) => {
  const number = Number(NUMBER.exec(given)?.[1]);
  return number >= 1 && number <= MAX_STEPS
    ? number
    : refuse(`${quoted(given)} is not the number of an attempt. The first pay is 1.`);
}).default(0);

/** One entry of `steps`: a word, and mostly a value. */
export function stepField(methods: readonly PaymentMethod[]): Field<WrittenStep> {
  const way = z.preprocess(
    (given) => (typeof given === 'string' ? { method: given } : given),
    section(wayKeys(methods)).transform(withCard),
  );
  const fieldFor = (word: string, value: unknown): Field<WrittenStep> => {
    const isNumber = value === undefined || NUMBER.test(String(value));
    const kind = ABOUT_ATTEMPT.find((known) => known === word);
    if (word === 'leave-menu' && !isNumber) return way.transform((how) => ({ do: 'visit-menu', ...how }));
    if (word === 'expire' && /^(the )?order$/i.test(String(value)))
      return z.any().transform(() => ({ do: 'expire-order' }));
    if (kind) return attemptNumber.transform((attempt) => ({ do: kind, attempt }));
    const others: Record<string, Field<WrittenStep>> = {
      pay: way.transform((how) => ({ do: 'pay', ...how })),
      shop: text(100).transform((action) => ({ do: 'shop', action })),
      wait: parsed(millisecondsOf).transform((ms) => ({ do: 'wait', ms })),
      see: shownOutcome.transform((outcome) => ({ do: 'see', outcome })),
    };
    return others[word] ?? z.undefined('takes no value. Write it alone.').transform(() => ({ do: 'revisit' }));
  };

  return z.unknown().transform((given, context) => {
    const fail = (message: string, path: PropertyKey[] = []): never => {
      context.addIssue({ code: 'custom', message, path });
      return z.NEVER;
    };
    const { word, key, value, problem } = wordAndValue(given);
    if (!word) return fail(problem ?? '');
    if (value === undefined && ['pay', 'shop', 'wait', 'see'].includes(word))
      return fail(`needs a value, as in ${EXAMPLES[word]}.`, [key]);
    const { data, error } = fieldFor(word, value).safeParse(value, {
      error: ({ code }) => (code === 'invalid_type' ? 'must be a single value.' : undefined),
    });
    const [issue] = error?.issues ?? [];
    return data ?? fail(issue?.message ?? '', [key, ...(typeof value === 'string' ? [] : (issue?.path ?? []))]);
  });
}

const EXAMPLES: Record<string, string> = {
  pay: 'pay: ideal',
  shop: 'shop: add-to-basket',
  wait: 'wait: 35m',
  see: 'see: pending',
};

const wordCalled = (key: string): string | undefined =>
  WORDS.find((word) => fold(word) === fold(key)) ??
  (Object.hasOwn(OTHER_WORDS, fold(key)) ? OTHER_WORDS[fold(key)] : answerCalled(key));

function wordAndValue(given: unknown): { word?: string; key: string; value?: unknown; problem?: string } {
  if (typeof given === 'string') {
    // People also leave out the colon, or the space after it.
    const [, key = given, value] = (!wordCalled(given) && /^([\w-]+)(?::\s*|\s+)(.+)$/s.exec(given.trim())) || [];
    return wordAndValue({ [key]: value });
  }
  const entries = isMapping(given) ? Object.entries(given) : [];
  const steps = entries.filter(([key]) => wordCalled(key));
  const [key, value] = steps[0] ?? entries[0] ?? [];
  if (key === undefined) return { key: '', problem: `must be a step, such as ${EXAMPLES.pay}.` };
  const word = wordCalled(key);
  if (!word) return { key, problem: `unknown step ${quoted(key)}. ${advice(key, WORDS)}` };
  const beside = entries.filter(([other]) => other !== key);
  if (beside.length === 0) return { word, key, value: value === '' ? undefined : value };
  if (word === 'pay' && steps.length === 1 && typeof value === 'string')
    return { word, key, value: { method: value, ...Object.fromEntries(beside) } };
  return {
    key,
    problem: `${quoted(beside[0]?.[0] ?? '')} stands in the same step as ${quoted(key)}. Give each step its own dash.`,
  };
}
