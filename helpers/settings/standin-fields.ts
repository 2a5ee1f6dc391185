import { z } from 'zod';
import { listOf, parsed, refuse, text, wholeNumber, yesOrNo } from '../files/fields';
import { advice, quoted } from '../files/suggest';
import { methodName } from './method-entries';
import { METHODS } from './methods';

const milliseconds = wholeNumber(0, 120_000).optional();

const METHOD_NAMES = METHODS.filter(({ family }) => family !== 'token').map(({ name }) => name);

const method = parsed((given) => {
  // A word such as card-3ds2 stands for every brand, and would be read as the first.
  const name = /^card/i.test(given) ? given : methodName(given);
  return METHOD_NAMES.includes(name) ? name : refuse(`unknown method ${quoted(given)}. ${advice(given, METHOD_NAMES)}`);
});

const profile = z.preprocess(
  (given) => given || [],
  listOf(method).refine(({ length }) => length > 0, 'must list at least one method, as in [IDEAL, VISA].'),
);

/** The keys of the sandbox file's `standin` section, which are options of the embedded stand-in. */
export const standinFields = {
  settleMs: milliseconds,
  pointOfSaleMs: milliseconds,
  waitForHoldMs: milliseconds,
  safeAfterMs: wholeNumber(0, 86_400_000).optional(),
  fastFirst: yesOrNo.optional(),
  captureAfterDays: wholeNumber(1, 365).optional(),
  profiles: z.record(text(50), profile).optional(),
};
