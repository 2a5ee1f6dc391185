import { z } from 'zod';
import { choice, parsed, refuse, section, text, wholeNumber } from '../files/fields';
import { advice, fold, quoted } from '../files/suggest';

const MAX_NAME = 35;

const name = parsed((given) => {
  const [firstName = '', ...others] = given.split(/\s+/);
  const lastName = others.join(' ') || firstName;
  const fits = firstName && firstName.length <= MAX_NAME && lastName.length <= MAX_NAME;
  return fits
    ? { firstName, lastName }
    : refuse(`the provider takes a first and a last name of 1 to ${MAX_NAME} characters each.`);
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

const country = parsed((given) => {
  const code = given.toUpperCase();
  if (code === 'UK') return refuse('unknown country "UK". Did you mean "GB"?');
  const isKnown = /^[A-Z]{2}$/.test(code) && new Intl.DisplayNames('en', { type: 'region', fallback: 'none' }).of(code);
  return isKnown ? code : refuse(`${quoted(given)} is not a country code. Write it like BE.`);
});

const device = parsed((given) => {
  // Loading Playwright takes a while, and most files name no device.
  const { devices }: typeof import('@playwright/test') = require('@playwright/test');
  const names = Object.keys(devices);
  return (
    names.find((known) => fold(known) === fold(given)) ??
    refuse(`unknown device ${quoted(given)}. ${advice(given, names)}`)
  );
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
  email: matching(/^(?=.{3,200}$)[^\s@]+@[^\s@]+$/, 'is not an e-mail address of up to 200 characters.').optional(),
  phone: matching(
    /^\+?[\d ()./-]{3,49}$/,
    'is not a phone number. Write it like +31612345678 or 06 12345678.',
  ).optional(),
  address: section({
    street: text(100).optional(),
    houseNumber: text(35).optional(),
    postalCode: text(35).optional(),
    city: text(35).optional(),
    country: country.optional(),
  }).optional(),
  locale: locale.optional(),
  device: device.optional(),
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
