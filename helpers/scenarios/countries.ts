import { refuse } from '../files/fields';
import { fold, nearest, quoted } from '../files/suggest';

const LANGUAGES = ['en', 'nl', 'fr', 'de'];
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** Without accents, punctuation and a leading article, which people leave out or add. */
const bare = (name: string): string =>
  fold(
    name
      .normalize('NFD')
      .replace(/^(the |de |het |l[ae]s? |l['’]|die |der |das )/i, '')
      .replace(/&/g, 'and')
      .replace(/[^\p{L}]/gu, ''),
  );

const namesIn = (language: string, style: 'long' | 'short'): Intl.DisplayNames =>
  new Intl.DisplayNames(language, { type: 'region', fallback: 'none', style });

/** Intl also knows former codes, such as DD, and gives today's for them. */
const currentCode = (code: string): string => new Intl.Locale(`und-${code}`).region ?? code;

/** The ISO 3166 code of a country that is given by code, or by its Dutch, French, German or English name. */
export function countryCodeOf(given: string): string {
  const english = namesIn('en', 'long');
  if (/^[a-z]{2}$/i.test(given) && english.of(given.toUpperCase())) return currentCode(given);

  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    (code) => english.of(code) && currentCode(code) === code,
  );
  const lists = LANGUAGES.flatMap((language) => [namesIn(language, 'long'), namesIn(language, 'short')]);
  const named = lists.flatMap((list) => codes.map((code) => ({ code, name: list.of(code) ?? code })));
  const found = [...new Set(named.filter(({ name }) => bare(name) === bare(given)).map(({ code }) => code))];
  if (found.length === 1 && found[0]) return found[0];
  if (found.length > 1) return refuse(`${quoted(given)} may be ${found.join(' or ')}. Write one of those codes.`);
  const names = named.map(({ name }) => name).filter(({ length }) => length > 3);
  const guess = given.length > 3 && nearest(given, names, given.length > 7 ? 2 : 1);
  const fix = guess
    ? `Did you mean "${guess}"?`
    : 'Write its two-letter code, or its Dutch, French, German or English name.';
  return refuse(`unknown country ${quoted(given)}. ${fix}`);
}
