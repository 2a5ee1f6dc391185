import { z } from 'zod';
import { choice, parsed, refuse, section, text, wholeNumber } from '../files/fields';
import { advice, quoted } from '../files/suggest';
import { phoneNumberIn } from '../phone-numbers';
import { countryCodeOf } from './countries';
import { deviceNameOf } from './devices';

/** Far above the provider's limits: data that is too long for it is often the complaint. */
const MAX_LENGTH = 500;
const typed = text(MAX_LENGTH);

const name = typed
  .pipe(
    z.string().transform((given) => {
      const [firstName = '', ...others] = given.trim().split(/\s+/);
      return { firstName, lastName: others.join(' ') || firstName };
    }),
  )
  .refine(({ firstName }) => firstName, 'is empty. Remove it.');

/** Phones and chat apps copy a number with invisible marks around it. */
const phone = parsed((given) => {
  const pasted = given
    .replace(/\p{Cf}/gu, '')
    .replace(/^tel[.:]\s*/i, '')
    .trim();
  const isNumber = pasted.length <= 100 && (/^\+?[\d ()./-]{3,49}$/.test(pasted) || phoneNumberIn(pasted, 'NL'));
  return isNumber ? pasted : refuse('is not a phone number. Write it like +31612345678 or 06 12345678.');
});

const locale = parsed((given) => {
  try {
    const [tag = ''] = Intl.getCanonicalLocales(given.replace(/\.utf-?8$/i, '').replaceAll('_', '-'));
    if (/^[a-z]{2,3}(-|$)/.test(tag)) return tag;
  } catch {
    // Refused below.
  }
  return refuse(`${quoted(given)} is not a locale. Write it like nl-BE.`);
});

const timeZone = parsed((given) => {
  try {
    if (!/^[+-]/.test(given)) return new Intl.DateTimeFormat('en', { timeZone: given }).resolvedOptions().timeZone;
  } catch {
    // Refused below.
  }
  return refuse(`unknown time zone ${quoted(given)}. ${advice(given, Intl.supportedValuesOf('timeZone'))}`);
});

const screen = parsed((given) => {
  const [width = 0, height = 0] = (/^(\d+) ?[x×*] ?(\d+)$/i.exec(given) ?? []).slice(1).map(Number);
  const fits = [width, height].every((side) => side >= 200 && side <= 8000);
  return fits ? { width, height } : refuse('must be width x height, each from 200 to 8000, as in 390x844.');
});

const matching = (pattern: RegExp, problem: string): z.ZodType<string, unknown> =>
  parsed((given) => (pattern.test(given) ? given : refuse(problem)));

/** The `shopper` section of a scenario file. */
export const shopperSection = section({
  name: name.optional(),
  email: matching(
    /^(?=.{3,500}$)[^\s@]+@[^\s@]+$/,
    `is not an e-mail address of up to ${MAX_LENGTH} characters.`,
  ).optional(),
  phone: phone.optional(),
  address: section({
    street: typed.optional(),
    houseNumber: typed.optional(),
    houseNumberAddition: typed.optional(),
    postalCode: typed.optional(),
    city: typed.optional(),
    country: parsed((given) => countryCodeOf(given.slice(0, 100))).optional(),
  }).optional(),
  locale: locale.optional(),
  device: parsed(deviceNameOf).optional(),
  userAgent: z
    .preprocess(
      (given) => (typeof given === 'string' ? given.replace(/\s+/g, ' ') : given),
      matching(/^[ -~]{1,2000}$/, 'must be up to 2000 ASCII characters, as a browser sends it.'),
    )
    .optional(),
  timeZone: timeZone.optional(),
  screen: screen.optional(),
  colorDepth: wholeNumber(1, 48).optional(),
  network: choice(['normal', 'slow']).optional(),
  cookies: choice(['lax', 'strict']).optional(),
});
