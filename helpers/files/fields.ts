import { z } from 'zod';
import { InputError } from '../basics/errors';
import { advice, fold, quoted } from './suggest';

// Schema parts for files that people write. Every scalar arrives as text: see yaml-text.ts.

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Makes the schema of a mapping whose keys may be in any case. An unknown key is refused with a suggestion. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>, unknown> {
  const names = Object.keys(shape);
  return z.preprocess((given, context) => {
    if (!isMapping(given)) return given;
    const known: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(given)) {
      const name = names.find((candidate) => fold(candidate) === fold(key));
      const refuse = (message: string): void =>
        context.addIssue({ code: 'custom', message, path: [key], params: { key } });
      if (name === undefined && /^\d+$/.test(key) && value === undefined) {
        refuse('inside { } a comma ends a value. Put a value with a comma in quotes, as in "12,50".');
      } else if (name === undefined) refuse(`unknown key ${quoted(key)}. ${advice(key, names)}`);
      else if (name in known) refuse(`${quoted(name)} is given twice. Keep one.`);
      else if (value !== undefined && value !== '') known[name] = value;
    }
    return known;
  }, z.strictObject(shape));
}

/** Makes a schema that takes one of `words`, in any case. */
export function choice<const Word extends string>(words: readonly Word[]): z.ZodType<Word, unknown> {
  return z.preprocess(
    (given) => (typeof given === 'string' ? (words.find((word) => fold(word) === fold(given)) ?? given) : given),
    z.enum(words, {
      error: ({ input }) =>
        typeof input === 'string'
          ? `unknown value ${quoted(input)}. ${advice(input, words)}`
          : `must be one of: ${words.join(', ')}.`,
    }),
  );
}

/** Makes a schema that converts text with `parse`, which throws an InputError to refuse it. */
export function parsed<T>(parse: (text: string) => T): z.ZodType<T, unknown> {
  return z.string().transform((text, context) => orIssue(context, () => parse(text.trim())));
}

/** Runs `read` inside a transform. An InputError that it throws becomes an issue at `path`. */
export function orIssue<T>(context: z.RefinementCtx, read: () => T, path: string[] = []): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.addIssue({ code: 'custom', message: error.message, path });
    return z.NEVER;
  }
}

export function refuse(problem: string): never {
  throw new InputError(problem);
}

export const text = (max: number): z.ZodString => z.string().max(max, `is longer than the limit of ${max} characters.`);

export const yesOrNo = parsed((word) =>
  /^(true|yes|on|false|no|off)$/i.test(word)
    ? /^(true|yes|on)$/i.test(word)
    : refuse(`${quoted(word)} must be true or false.`),
);

export const wholeNumber = (min: number, max: number): z.ZodType<number, unknown> =>
  parsed((digits) =>
    /^\d+(\.0)?$/.test(digits) && Number(digits) >= min && Number(digits) <= max
      ? Number(digits)
      : refuse(`${quoted(digits)} must be a whole number from ${min} to ${max}.`),
  );

/** Makes a schema that takes a list, or a single element without brackets. */
export const listOf = <T>(element: z.ZodType<T, unknown>): z.ZodType<T[], unknown> =>
  z.preprocess((given) => (given === undefined || Array.isArray(given) ? given : [given]), z.array(element));

export const formatVersion = parsed((version) =>
  /^1(\.0)?$/.test(version)
    ? 1
    : refuse(`this version reads format 1, not ${quoted(version)}. Upgrade checkout-harness.`),
).optional();
