import { z } from 'zod';
import { exponentOf } from '../basics/money';
import { listOf, parsed, refuse, section, text, yesOrNo } from '../files/fields';
import { fold, quoted } from '../files/suggest';
import { CARD_OF_WORD, METHODS } from './methods';

/** Checks whether a method's entry is `no`, `false` or `off`. */
export const isSwitchedOff = (entry: unknown): boolean => /^(false|no|off)$/i.test(String(entry));

const MAX_METHODS = 100;

const country = parsed((given) =>
  /^[a-z]{2}$/i.test(given) ? given.toUpperCase() : refuse(`${quoted(given)} is not a country code. Write it like BE.`),
);
const currency = parsed((given) =>
  exponentOf(given.toUpperCase()) === undefined
    ? refuse(`unknown currency ${quoted(given)}. Use an ISO 4217 code, such as EUR.`)
    : given.toUpperCase(),
);
/** A method's `url` is matched against a page's host and path, so a pasted scheme and query are dropped. */
const partOfAddress = parsed(
  (given) =>
    given.slice(0, 200).replace(/^https?:\/\/|[?#].*$/gi, '') ||
    refuse("must be a part of the page's host or path, as in paypalsimulator."),
);
const clicks = listOf(text(500)).refine(({ length }) => length > 0, 'must name a button.');

const entry = section({
  url: partOfAddress.optional(),
  approve: clicks.optional(),
  decline: clicks.optional(),
  country: country.optional(),
  currency: currency.optional(),
  items: yesOrNo.optional(),
});

/** One method's entry in the sandbox file. */
export type MethodEntry = z.output<typeof entry>;

const builtIn = (given: string): (typeof METHODS)[number] | undefined =>
  METHODS.find(({ name, listedAs, word }) => [name, listedAs, word].some((own) => own && fold(own) === fold(given)));

/** Returns the provider's name for a method, however the file spells it. */
export function methodName(given: string): string {
  const upperCase = given.trim().toUpperCase();
  return builtIn(given)?.name ?? upperCase.replace(/[\s-]+/g, '_');
}

const isName = (given: string): boolean => /^[A-Z][A-Z0-9_]{0,49}$/.test(methodName(given));
const notAName = (given: string): string =>
  `${quoted(given)} is not a method's name. Write it as the provider does, as in PAYPAL.`;

/** A list of the provider's method names. A word that covers several methods, such as `card`, is refused. */
export const methodList = listOf(
  parsed((given) => (isName(given) && !/^cards?(-|$)/i.test(given) ? methodName(given) : refuse(notAName(given)))),
);

function problemWithName(given: string): string | undefined {
  const isCardWord = [...Object.keys(CARD_OF_WORD), 'card'].some((word) => fold(word) === fold(given));
  const known = builtIn(given);
  if (isCardWord || (known && !known.isOptIn))
    return `${quoted(given)} is built in, so it is not listed here. Change it under pages, cards or requests.`;
  return isName(given) ? undefined : notAName(given);
}

/** Turns each form of the `methods` section into a mapping. A bare name, or `NAME: yes`, becomes an empty entry. */
function asEntries(given: unknown, context: z.RefinementCtx): unknown {
  const items = [given].flat();
  const pairs = items.flatMap((item): [string, unknown][] =>
    typeof item === 'object' && item !== null ? Object.entries(item) : [[String(item), undefined]],
  );
  const entries: Record<string, unknown> = {};
  for (const [key, value] of pairs.slice(0, MAX_METHODS + 1)) {
    const name = methodName(key);
    const message = problemWithName(key) ?? (name in entries ? `${name} is given twice. Keep one.` : undefined);
    if (message) context.addIssue({ code: 'custom', message, path: [key], params: { key } });
    else if (!isSwitchedOff(value))
      entries[name] = value === undefined || /^(true|yes|on|)$/i.test(String(value)) ? {} : value;
  }
  if (pairs.length > MAX_METHODS) context.addIssue({ code: 'custom', message: `lists over ${MAX_METHODS} methods.` });
  return entries;
}

function checkPages(entries: Record<string, MethodEntry>, context: z.RefinementCtx): void {
  for (const [name, given] of Object.entries(entries)) {
    const missing = (['url', 'approve', 'decline'] as const).filter((key) => !given[key]);
    const needsPage = missing.length < 3 || builtIn(name)?.step === 'page';
    if (!needsPage || missing.length === 0) continue;
    const message = `a method with a page needs url, approve and decline. Add ${missing.join(', ')}.`;
    context.addIssue({ code: 'custom', message, path: [name] });
  }
}

/** The `methods` section of the sandbox file, by the provider's names. */
export const methodsSection = z.preprocess(asEntries, z.record(z.string(), entry).superRefine(checkPages));
