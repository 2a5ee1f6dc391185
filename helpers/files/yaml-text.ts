import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  type Pair,
  parseDocument,
  type Scalar,
} from 'yaml';
import { InputError } from '../errors';
import { fold } from './suggest';

const MAX_TOKENS = 20_000;
const MAX_VALUES = 10_000;
const MAX_DEPTH = 20;

export interface YamlText {
  value: unknown;
  /** The line of the deepest part of `path` that the file has. */
  lineOf(path: readonly PropertyKey[]): number;
}

/**
 * Parses YAML or JSON, keeping every scalar as typed: YAML's own rules would turn `1.000` into 1 and round long
 * numbers. Only under the top-level key `typedUnder` do numbers and booleans get their JSON types.
 */
export function parseYamlText(file: string, source: string, typedUnder?: string): YamlText {
  // Text pasted from a web page or a chat is indented with no-break spaces.
  const text = source.replace(/^[ \u00a0]+|(?<=[:-])\u00a0/gm, (spaces) => ' '.repeat(spaces.length));
  if (/^\s*```/.test(text))
    throw new InputError(`${file}:1: remove the \`\`\` lines that were copied along with the text.`);
  refuseOversized(file, text);
  const lines = new LineCounter();
  const document = parseDocument(text, {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
    logLevel: 'error',
  });
  const refusal = (offset: number, problem: string): InputError =>
    new InputError(`${file}:${lines.linePos(offset).line}: ${problem}`);

  const [error] = document.errors;
  if (error) throw refusal(error.pos[0], SYNTAX_ADVICE[error.code] ?? `this is not valid YAML or JSON. ${QUOTE_IT}`);

  const lineByPath = new Map<string, number>();
  let values = 0;
  const convert = (node: unknown, path: string[], at: number): unknown => {
    lineByPath.set(pathKey(path), lines.linePos(at).line);
    if (++values > MAX_VALUES)
      throw refusal(at, `its aliases expand to over ${MAX_VALUES} values. Write the values out.`);
    if (path.length > MAX_DEPTH) throw refusal(at, TOO_DEEP);
    const target = isAlias(node) ? node.resolve(document) : node;
    if (isAlias(node) && !target) throw refusal(at, `"*" starts an alias, and this one has no anchor. ${QUOTE_IT}`);
    if (isScalar(target)) return scalarValue(target, fold(path[0] ?? '') === typedUnder);
    if (isSeq(target)) return target.items.map((item, i) => convert(item, [...path, String(i)], startOf(item, at)));
    if (!isMap(target)) return undefined;
    return Object.fromEntries(
      withCommasInNumbers(target.items).map(({ key, value }) => [
        String(key),
        convert(value, [...path, String(key)], startOf(key, at)),
      ]),
    );
  };

  return {
    value: convert(document.contents, [], 0),
    lineOf: (path) =>
      path.map((_, cut) => lineByPath.get(pathKey(path.slice(0, path.length - cut)))).find((line) => line) ?? 1,
  };
}

const QUOTE_IT = 'Check the indentation, and put text with : # * & or brackets in quotes.';
const TOO_DEEP = `it nests deeper than the limit of ${MAX_DEPTH} levels. Is it the right file?`;
const SYNTAX_ADVICE: Record<string, string> = {
  DUPLICATE_KEY: 'this key is given twice. Keep one.',
  TAB_AS_INDENT: 'YAML does not allow tabs as indentation. Use spaces.',
  MULTIPLE_DOCS: 'a second document starts here. Put each in a file of its own.',
  RESOURCE_EXHAUSTION: TOO_DEEP,
};

const pathKey = (path: readonly PropertyKey[]): string => path.map((part) => fold(String(part))).join('\n');
const startOf = (node: unknown, fallback: number): number => (node as Node | null)?.range?.[0] ?? fallback;

/** Inside `{ }` YAML reads `amount: 12,50` as 12 and a key 50 without a value. Nobody means that. */
function withCommasInNumbers(pairs: Pair[]): Pair[] {
  const joined: Pair[] = [];
  for (const pair of pairs) {
    const before = joined.at(-1)?.value;
    const { key, value } = pair;
    const isPlain = isScalar(before) && before.type === 'PLAIN' && isScalar(key) && value === null;
    const touches = isPlain && (before.range?.[1] ?? 0) + 1 === key.range?.[0];
    if (
      touches &&
      before.range &&
      key.range &&
      /\d,\d/.test(`${String(before.value).at(-1)},${String(key.value)[0]}`)
    ) {
      Object.assign(before, { value: `${before.value},${key.value}`, range: [before.range[0], ...key.range.slice(1)] });
    } else joined.push(pair);
  }
  return joined;
}

function scalarValue({ value, type }: Scalar, typed: boolean): unknown {
  const text = String(value ?? '');
  if (type !== 'PLAIN') return text;
  if (['', '~', 'null'].includes(text)) return undefined;
  return typed && /^(true|false|-?(0|[1-9]\d{0,14})(\.\d+)?)$/.test(text) ? JSON.parse(text) : text;
}

/** The lexer is quick and does not recurse, so it can turn away what would keep the parser busy. */
function refuseOversized(file: string, text: string): void {
  let tokens = 0;
  let depth = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > MAX_DEPTH) throw new InputError(`${file}: ${TOO_DEEP}`);
    if (++tokens > MAX_TOKENS) {
      throw new InputError(
        `${file}: it has more than the limit of ${MAX_TOKENS} keys, values and marks. Is it the right file?`,
      );
    }
  }
}
