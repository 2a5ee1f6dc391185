import { isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, type Node, parseDocument } from 'yaml';
import { InputError } from '../basics/errors';
import { fold } from './suggest';
import * as pitfalls from './yaml-pitfalls';

const MAX_TOKENS = 20_000;
const MAX_VALUES = 10_000;
const MAX_CHARACTERS = 1_000_000;
const MAX_KEY_LENGTH = 200;
const MAX_DEPTH = 20;

export interface YamlText {
  value: unknown;
  /** Returns the line of the deepest part of `path` that the file has. */
  lineOf(path: readonly PropertyKey[]): number;
}

/** Replaces the no-break spaces with which text from a web page or a chat is indented. */
export const withPlainSpaces = (source: string): string =>
  source.replace(/^[ \u00a0]+|(?<=[:-])\u00a0/gm, (spaces) => ' '.repeat(spaces.length));

/**
 * Parses YAML or JSON, keeping every scalar as typed: YAML's own rules would turn `1.000` into 1 and round long
 * numbers. Only under the top-level key `typedUnder` do numbers and booleans get their JSON types.
 */
export function parseYamlText(file: string, source: string, typedUnder?: string): YamlText {
  const text = withPlainSpaces(source);
  if (/^\s*```/.test(text))
    throw new InputError(`${file}:1: remove the \`\`\` lines that were copied along with the text.`);
  refuseOversized(file, text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false, logLevel: 'error' });
  const refusal = (offset: number, problem: string): InputError =>
    new InputError(`${file}:${lineCounter.linePos(offset).line}: ${problem}`);

  const [error] = document.errors;
  if (error) throw refusal(error.pos[0], SYNTAX_ADVICE[error.code] ?? `this is not valid YAML or JSON. ${QUOTE_IT}`);

  const lineByPath = new Map<string, number>();
  let [values, characters] = [0, 0];
  const convert = (node: unknown, path: string[], at: number): unknown => {
    lineByPath.set(pathKey(path), lineCounter.linePos(at).line);
    const target = isAlias(node) ? node.resolve(document) : node;
    characters += isScalar(target) ? String(target.value).length : 0;
    if (++values > MAX_VALUES || characters > MAX_CHARACTERS)
      throw refusal(at, `its aliases expand to over ${MAX_VALUES} values or 1 MB. Write the values out.`);
    if (path.length > MAX_DEPTH) throw refusal(at, TOO_DEEP);
    if (isAlias(node) && !target) throw refusal(at, `"*" starts an alias, and this one has no anchor. ${QUOTE_IT}`);

    const isTyped = fold(path[0] ?? '') === typedUnder;
    const kind = isTyped && path.length > 2 ? 'text' : pitfalls.kindAt(path);
    if (isScalar(target)) {
      if (kind) pitfalls.checkNoLostWord(target, text, refusal);
      if (target.type !== 'PLAIN') return String(target.value ?? '');
      const value = plainValue(String(target.value ?? ''), isTyped);
      const mayBeCutShort = kind && (typeof value === 'string' || target.value === '');
      return mayBeCutShort ? pitfalls.withHashText(target, kind, text, refusal) || undefined : value;
    }
    if (isSeq(target)) {
      const selector = kind === 'selector' && pitfalls.attributeSelector(target);
      const items = kind && !isTyped ? pitfalls.textsWithCommas(target.items, refusal) : target.items;
      return selector || items.map((item, i) => convert(item, [...path, String(i)], startOf(item, at)));
    }
    if (!isMap(target)) return undefined;
    const entries = pitfalls.pairsWithCommas(target.items).map(({ key, value }) => {
      const [name, start] = [isScalar(key) ? String(key.value) : '', startOf(key, at)];
      if (!isScalar(key) || name.length > MAX_KEY_LENGTH) throw refusal(start, `this is not a key. ${QUOTE_IT}`);
      if (isTyped && value === null) throw refusal(start, 'inside { } a comma ends a value. Put the value in quotes.');
      return [name, convert(value, [...path, name], start)];
    });
    return Object.fromEntries(entries);
  };

  return {
    value: convert(document.contents, [], 0),
    lineOf: (path) =>
      path.map((_, cut) => lineByPath.get(pathKey(path.slice(0, path.length - cut)))).find((line) => line) ?? 1,
  };
}

const QUOTE_IT = 'Check the indentation, and put text with : # * & or brackets in quotes.';
const TOO_DEEP = `it nests deeper than the limit of ${MAX_DEPTH} levels. Is it the right file?`;
const TOO_LONG = `it has more than the limit of ${MAX_TOKENS} keys, values and marks. Is it the right file?`;
const SYNTAX_ADVICE: Record<string, string> = {
  DUPLICATE_KEY: 'this key is given twice. Keep one.',
  TAB_AS_INDENT: 'YAML does not allow tabs as indentation. Use spaces.',
  MULTIPLE_DOCS: 'a second document starts here. Put each in a file of its own.',
  RESOURCE_EXHAUSTION: TOO_DEEP,
};

const pathKey = (path: readonly PropertyKey[]): string => path.map((part) => fold(String(part))).join('\n');
const startOf = (node: unknown, fallback: number): number => (node as Node | null)?.range?.[0] ?? fallback;

function plainValue(text: string, isTyped: boolean): unknown {
  if (['', '~', 'null'].includes(text)) return undefined;
  return isTyped && /^(true|false|-?(0|[1-9]\d{0,14})(\.\d+)?)$/.test(text) ? JSON.parse(text) : text;
}

/** Refuses text that would keep the parser busy. It uses the lexer, which is quick and does not recurse. */
function refuseOversized(file: string, text: string): void {
  let tokens = 0;
  let depth = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > MAX_DEPTH) throw new InputError(`${file}: ${TOO_DEEP}`);
    if (++tokens > MAX_TOKENS) throw new InputError(`${file}: ${TOO_LONG}`);
  }
}
