import { isScalar, type Node, type Pair, type Scalar, type YAMLSeq } from 'yaml';
import { fold } from './suggest';

// YAML drops or splits some unquoted text. These functions restore it, or refuse it if it is ambiguous.

/** The kinds of value that may have spaces or punctuation. All others are single words, which YAML reads whole. */
export type ValueKind = 'label' | 'text' | 'selector';
/** Makes the error for something at this offset in the file. */
export type Refusal = (offset: number, problem: string) => Error;

const LABEL_KEYS = ['title', 'reason'];
const ADDRESS_KEYS = ['name', 'street', 'housenumber', 'housenumberaddition', 'city'];
const TEXT_KEYS = ['text', 'intact', 'description', 'flow', 'useragent', 'url', ...ADDRESS_KEYS];
const SELECTOR_KEYS = ['approve', 'decline', 'back'];
const SELECTOR_ENGINE = /^(text|css|xpath|role|id|nth|data-test(-?id)?)=/;

export function kindAt(path: string[]): ValueKind | undefined {
  const key = fold(path.findLast((part) => !/^\d+$/.test(part)) ?? '');
  if (LABEL_KEYS.includes(key)) return 'label';
  if (TEXT_KEYS.includes(key)) return 'text';
  return SELECTOR_KEYS.includes(key) ? 'selector' : undefined;
}

/** Returns an unquoted value, with the rest of its line if the `#` there is no comment, as in `Order #4711 is paid`. */
export function withHashText(scalar: Scalar, kind: ValueKind, source: string, refusal: Refusal): string {
  const text = String(scalar.value ?? '');
  const end = scalar.range?.[1] ?? 0;
  const hash = /[ \t]*#(?:[^\s#]|(?<=\S #) \d+\b)[^\n]*/y;
  hash.lastIndex = end;
  const rest = hash.exec(source)?.[0].replace(/\s+# \D.*$/, '');
  // A `#` after two or more spaces starts a comment.
  if (!rest || (text && /^\s\s/.test(rest))) return text;
  const isText = kind === 'label' || text === '' || /^ #\d/.test(rest);
  if (isText && !/[,\]}]\s*$/.test(rest)) return `${text}${rest}`.trim();
  throw refusal(end, 'this # could be part of the value or start a comment. Put the value in quotes.');
}

/** Refuses a first word that starts with `!` or `&`, which YAML would take for a tag or an anchor. */
export function checkNoLostWord({ tag, anchor, range }: Node, source: string, refusal: Refusal): void {
  const isTag = tag !== undefined && !tag.startsWith('tag:yaml.org,2002:');
  if (isTag || (anchor !== undefined && !source.includes(`*${anchor}`)))
    throw refusal(range?.[0] ?? 0, `YAML drops a first word that starts with ${isTag ? '!' : '&'}. Put it in quotes.`);
}

/** Reads `[value=Approve]` as a CSS selector, where YAML sees a list. */
export function attributeSelector({ flow, items }: YAMLSeq): string | undefined {
  const [only] = items;
  if (!flow || items.length > 1 || !isPlain(only)) return undefined;
  const text = String(only.value);
  return /^[\w-]+[~^$*|]?=/.test(text) && !SELECTOR_ENGINE.test(text) ? `[${text}]` : undefined;
}

/** Rejoins `{ amount: 12,50 }`, which YAML reads as 12 and a key 50 without a value. */
export function pairsWithCommas(pairs: Pair[]): Pair[] {
  const joined: Pair[] = [];
  for (const pair of pairs) {
    if (pair.value !== null || !joinNumber(joined.at(-1)?.value, pair.key)) joined.push(pair);
  }
  return joined;
}

/** Rejoins `[Total 12,50 paid]`, which YAML reads as two texts. */
export function textsWithCommas(items: unknown[], refusal: Refusal): unknown[] {
  const joined: unknown[] = [];
  for (const item of items) {
    const before = joined.at(-1);
    const isCents = isPlain(item) && /^\d\d?(?!\d)/.test(String(item.value));
    if (!joinNumber(before, item)) joined.push(item);
    else if (!isCents) {
      const problem = 'this comma could be part of a number or end a text. Put each text in quotes.';
      throw refusal((item as Node).range?.[0] ?? 0, problem);
    }
  }
  return joined;
}

const isPlain = (node: unknown): node is Scalar => isScalar(node) && node.type === 'PLAIN';

/** Adds `after` to `before` if only a comma stands between their digits. */
function joinNumber(before: unknown, after: unknown): boolean {
  if (!isPlain(before) || !isPlain(after) || !before.range || !after.range) return false;
  const isOneNumber = /\d$/.test(String(before.value)) && /^\d/.test(String(after.value));
  if (!isOneNumber || before.range[1] + 1 !== after.range[0]) return false;
  Object.assign(before, { value: `${before.value},${after.value}`, range: [before.range[0], ...after.range.slice(1)] });
  return true;
}
