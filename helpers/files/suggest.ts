import { distance } from 'fastest-levenshtein';

/** Normalises a word for comparison, ignoring case, spaces, hyphens, underscores and Unicode form. */
export const fold = (word: string): string =>
  word
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');

export function nearest(word: string, known: readonly string[], maxDistance?: number): string | undefined {
  const typed = fold(word.slice(0, 100));
  const limit = maxDistance ?? Math.max(2, Math.floor(typed.length / 3));
  const [best] = known.map((name) => ({ name, edits: distance(typed, fold(name)) })).sort((a, b) => a.edits - b.edits);
  return best && best.edits <= limit ? best.name : undefined;
}

/** Enough for every step and every payment method. */
const MAX_LISTED = 40;

/** Suggests the nearest known word, or else lists the known ones, for a message about an unknown word. */
export function advice(word: string, known: readonly string[]): string {
  const typed = fold(word);
  const guess = nearest(word, known) ?? known.find((name) => typed.length > 2 && fold(name).includes(typed));
  if (guess) return `Did you mean "${guess}"?`;
  return `Use one of: ${known.slice(0, MAX_LISTED).join(', ')}${known.length > MAX_LISTED ? ', …' : '.'}`;
}

/** Quotes a user's text for a message: on one line, short, and without anything that could be a card number. */
export function quoted(text: string): string {
  const safe = text.replace(/\d(?:[\s.-]?\d){11,}/g, '(long number)');
  return JSON.stringify(safe.length > 60 ? `${safe.slice(0, 60)}…` : safe);
}
