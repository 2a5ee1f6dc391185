import { findCardNumbers } from './card-numbers';

export type Scrub = (text: string) => string;

export interface Secrets {
  /** Passwords, keys and `user:password` pairs. */
  words: string[];
  cardNumbers: string[];
}

export const HIDDEN = '[hidden]';
const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
const maskCard = (digits: string): string => `[card ending ${digits.slice(-4)}]`;

/** Builds the function that every text passes before it is shown or stored. */
export function scrubber({ words, cardNumbers }: Secrets): Scrub {
  const forms = [...words.flatMap(writtenForms), ...[...words, ...cardNumbers].flatMap(base64Forms)];
  const known = [...new Set(forms)]
    .sort((a, b) => b.length - a.length)
    // A short password may well be part of an ordinary word.
    .map((form) => (form.length < 8 ? `(?<![A-Za-z0-9])${escapeRegExp(form)}(?![A-Za-z0-9])` : escapeRegExp(form)));
  const anyKnown = new RegExp(known.join('|') || '(?!)', 'g');
  const anyCard = new RegExp(
    cardNumbers.map((number) => [...number].join('(?:[ .+\\u00a0-]|%20)?')).join('|') || '(?!)',
    'g',
  );

  return (text) =>
    maskOtherCards(
      text
        .replace(/(3dsecureauthentication\.jsf\?data=|merchant_name=)[\w%+/=-]+/g, `$1${HIDDEN}`)
        .replace(anyKnown, HIDDEN)
        .replace(anyCard, (match) => maskCard(match.replace(/%20|\D/g, ''))),
    );
}

export function writtenForms(word: string): string[] {
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const inHtml = word.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;').replace(/"/g, '&quot;');
  const inForm = new URLSearchParams({ '': word }).toString().slice(1);
  return word
    ? [word, inJson(word), inJson(inJson(word)), inHtml, inForm, encodeURIComponent(word.toWellFormed())]
    : [];
}

/** Base64 of the value alone, and the part of it that shows at each of the three offsets inside a longer value. */
function base64Forms(value: string): string[] {
  const bytes = Buffer.from(value);
  const embedded = [0, 1, 2].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), bytes])
      .toString('base64')
      .slice(Math.ceil((offset * 4) / 3), Math.floor(((offset + bytes.length) * 4) / 3)),
  );
  return [bytes.toString('base64'), bytes.toString('base64url'), ...embedded]
    .filter((form) => form.length >= 8)
    .flatMap((form) => [form, encodeURIComponent(form)]);
}

/** Card numbers that are in no settings file. Digits inside a hash or a fraction are left alone. */
function maskOtherCards(text: string): string {
  return text.replace(
    /(?:(?<=\\[nt]|%\w\w|\[\d{1,2}m)|(?<![A-Za-z0-9]|\d\.|[\da-f]{4}-))\d(?:[ -]?\d){12,40}(?![A-Za-z0-9])/g,
    (run) =>
      findCardNumbers(run, /^[ -]$/).reduceRight(
        (masked, { digits, start, end }) => masked.slice(0, start) + maskCard(digits) + masked.slice(end),
        run,
      ),
  );
}
