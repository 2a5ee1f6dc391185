import { stripVTControlCharacters } from 'node:util';
import { findCardNumbers } from './card-numbers';
import { HIDDEN } from './hidden';
import { withoutRequestSecrets } from './request-text';
import { bytePatterns, characterPatterns } from './spellings';

export type Scrub = (text: string) => string;

/** Matches the placeholders that replace secrets. */
export const MARK = /\[hidden\]|\[card ending \d{4}\]/;
const MIN_PIECE = 8;
/** A longer secret is looked for in parts of this length. */
const MAX_LENGTH = 200;

/** Checks whether a secret could also occur as an ordinary word or number, as `test` could. */
export const couldBeCommonText = (secret: string): boolean =>
  /^(.{0,4}|\d{1,6}|\p{L}{1,7}|\p{L}\p{Ll}{1,11})$/su.test(secret);

/** Builds the function that removes `words`, such as passwords and keys, and card numbers from a text. */
export function scrubber(words: string[], cardNumbers: string[], { withPieces = true } = {}): Scrub {
  const secrets = [...new Set(words.flatMap(partsOf))].sort((a, b) => b.length - a.length);
  const distinctive = secrets.filter((secret) => !couldBeCommonText(secret));
  const cardPatterns = cardNumbers.map((number) => [...number].join('(?:[ .+\\u00a0-]|%20)?'));
  const steps = [
    replacer(distinctive.map(wholePattern), 'gi'),
    replacer([...secrets, ...cardNumbers].flatMap(bytePatterns), 'g'),
    replacer(withPieces ? distinctive.flatMap(piecePatterns) : [], 'gi', (piece) => (isWord(piece) ? piece : HIDDEN)),
    replacer(secrets.filter(couldBeCommonText).map(commonTextPattern), 'g'),
    replacer([String.raw`(?<=3dsecureauthentication\.jsf\?data=|merchant_name=)[\w%+/=-]+`], 'g'),
    replacer(cardPatterns, 'g', (match) => maskCard(match.replace(/%20|\D/g, ''))),
    maskOtherCards,
    withoutRequestSecrets,
  ];
  return (text) => {
    // A diff colours the part that differs, which splits a secret. Text without a secret keeps its colours.
    const plain = text.includes('\x1b') ? stripVTControlCharacters(text) : text;
    const clean = steps.reduce((scrubbed, step) => step(scrubbed), plain);
    return clean === plain ? text : clean;
  };
}

/** Builds a function that replaces matches. It skips placeholders, so that scrubbing twice changes nothing. */
function replacer(patterns: string[], flags: string, replacement = (_match: string): string => HIDDEN): Scrub {
  if (patterns.length === 0) return (text) => text;
  const pattern = new RegExp(`(${MARK.source})|${patterns.join('|')}`, flags);
  return (text) => text.replace(pattern, (match, mark: string | undefined) => mark ?? replacement(match));
}

/** Splits a secret into lines and parts of `MAX_LENGTH`, as diffs and `util.inspect` insert text between lines. */
function partsOf(word: string): string[] {
  const lines = word.trim().split(/\s*\n\s*/);
  const parts = lines.flatMap((line) => line.match(new RegExp(`.{1,${MAX_LENGTH}}`, 'gsu')) ?? []);
  return parts.length > 1 ? parts.filter((part) => !couldBeCommonText(part)) : parts;
}

const patternOf = (secret: string): string => characterPatterns(secret).join('');
/** Matches where no letter or digit precedes, unless that ends an escape such as `\n` or `%20`. */
const STARTS_WORD = String.raw`(?:(?<=\\[nrt]|%\w\w)|(?<![A-Za-z0-9]))`;

function wholePattern(secret: string): string {
  return /^\d+$/.test(secret) ? String.raw`(?:(?<=%\w\w)|(?<!\d))${secret}(?!\d)` : patternOf(secret);
}

/** Matches a short secret, except inside a longer word, path or file name. A very short one is left mid-sentence too. */
function commonTextPattern(secret: string): string {
  const pattern = patternOf(secret);
  if (secret.length >= 8 || /[^\p{L}\d]/u.test(secret))
    return secret.length > 2 ? pattern : `(?<=["'])${pattern}(?=["'])`;
  const inSentence = secret.length <= 5 ? String.raw`(?!(?<=\w )${pattern} \w)` : '';
  return String.raw`${STARTS_WORD}(?<!\w[._-]|/)${inSentence}${pattern}(?![A-Za-z0-9/]|[._-]\w)`;
}

/** Matches at least the first or last half of a secret, as in a truncated value or a diff against a near match. */
function piecePatterns(secret: string): string[] {
  const characters = characterPatterns(secret);
  const needed = Math.max(MIN_PIECE, Math.floor(characters.length / 2));
  if (characters.length <= needed || /^\d+$/.test(secret)) return [];
  const after = characters.slice(needed).reduceRight((rest, next) => `(?:${next}${rest})?`, '');
  const before = characters.slice(0, -needed).reduce((start, next) => `(?:${start}${next})?`, '');
  return [characters.slice(0, needed).join('') + after, before + characters.slice(-needed).join('')];
}

/** Checks whether a piece of a secret is a plain word, as `password` in `password123` is. */
const isWord = (piece: string): boolean => /^[^\p{L}\d]?\p{L}{1,12}[^\p{L}\d]?$/u.test(piece);

const maskCard = (digits: string): string => `[card ending ${digits.slice(-4)}]`;

/** Masks card numbers that are in no settings file. Digits inside a hash or a fraction are left alone. */
function maskOtherCards(text: string): string {
  return text.replace(
    /(?:(?<=\\[nt]|%\w\w|\[\d{1,2}m)|(?<![A-Za-z0-9]|\d\.|[\da-f]{4}-))\d(?:(?:[ +\u00a0-]|%20)?\d){12,40}(?![A-Za-z0-9])/g,
    (run) => {
      const spaced = run.replaceAll('%20', ' ');
      const cards = findCardNumbers(spaced, /^[ +\u00a0-]$/);
      const masked = (scrubbed: string, { digits, start, end }: (typeof cards)[number]): string =>
        scrubbed.slice(0, start) + maskCard(digits) + scrubbed.slice(end);
      return cards.length > 0 ? cards.reduceRight(masked, spaced) : run;
    },
  );
}
