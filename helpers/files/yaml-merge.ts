import { Document, isMap, isScalar, isSeq, type Node, type Pair, parseDocument, visit, type YAMLMap } from 'yaml';
import { isMapping } from './fields';
import { withPlainSpaces } from './yaml-text';

// Edits YAML as text. Printing a parsed document would reflow it, and damage the values that yaml-pitfalls.ts restores.

/** Checks whether a key in the file matches the path's key at this depth. */
export type IsKey = (typed: string, depth: number) => boolean;

/** Prints YAML as people write it: mappings as blocks, and each list on one line. */
export function yamlOf(value: unknown, style: 'any' | 'flow' = 'any'): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_key, node) {
      node.flow = style === 'flow' || isSeq(node);
    },
  });
  return document.toString({ lineWidth: 0, singleQuote: true, flowCollectionPadding: false }).trimEnd();
}

export const nested = (path: string[], value: unknown): unknown =>
  path.reduceRight((inner, key) => ({ [key]: inner }), value);

/** Returns the text with `value` set at a path of keys. All else stays as it is, comments too. */
export function withValueAt(source: string, path: string[], value: unknown, isKey: IsKey): string {
  const text = withPlainSpaces(source === '' || source.endsWith('\n') ? source : `${source}\n`);
  const root = parseDocument(text, { schema: 'failsafe', logLevel: 'silent' }).contents;
  const edit = new Edit(text, isMap(root) && root.flow === true);
  if (!isMap(root)) return edit.atEnd(nested(path, value));

  let node: Node = root;
  for (let depth = 0; ; depth++) {
    const maps: YAMLMap[] = (isSeq(node) ? node.items : [node]).filter(isMap);
    const isWanted = ({ key }: Pair): boolean => isScalar(key) && isKey(String(key.value), depth);
    const map = maps.find(({ items }) => items.some(isWanted));
    const pair = map?.items.find(isWanted);
    if (!map || !pair) {
      const rest = nested(path.slice(depth), value);
      return node === root && !root.flow ? edit.atEnd(rest, columnOf(text, root)) : edit.append(node, rest);
    }
    const inner = pair.value as Node | null;
    const innerValue = nested(path.slice(depth + 1), value);
    if (depth === path.length - 1 || isEmpty(inner)) return edit.replace(map, pair, innerValue);
    // A single name stands for a list with one item.
    if (isScalar(inner)) return edit.replace(map, pair, [inner.value, innerValue]);
    node = inner as Node;
  }
}

const isEmpty = (node: Node | null): boolean =>
  !node || (isScalar(node) && (node.value === '' || (node.type === 'PLAIN' && /^(~|null)$/.test(String(node.value)))));

const startOf = (node: unknown): number => (node as Node).range?.[0] ?? 0;
const endOf = (node: unknown): number => (node as Node).range?.[1] ?? 0;
const lineStart = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1);
const columnOf = (text: string, node: unknown): number => startOf(node) - lineStart(text, startOf(node));
const indent = (lines: string, by: number): string => `${lines.replace(/^/gm, ' '.repeat(by))}\n`;

class Edit {
  constructor(
    private readonly text: string,
    private readonly isJson: boolean,
  ) {}

  atEnd(value: unknown, column = 0): string {
    const at = /^\.\.\.(\s|$)/m.exec(this.text)?.index ?? this.text.length;
    return this.spliced(at, at, indent(yamlOf(value), column));
  }

  /** Appends `entry`, a mapping with one key, as the last pair of a mapping or the last item of a list. */
  append(node: Node, entry: unknown): string {
    if (!isMap(node) && !isSeq(node)) return this.text;
    const last = node.items.at(-1);
    if (node.flow) {
      const added = isSeq(node) ? this.inline(entry) : this.inline(entry).slice(1, -1);
      if (!last) return this.spliced(startOf(node) + 1, startOf(node) + 1, added);
      const end = endOf(isMap(node) ? ((last as Pair).value ?? (last as Pair).key) : last);
      return this.spliced(end, end, `, ${added}`);
    }
    const at = this.afterLineOf(endOf(node));
    const added = isSeq(node) ? `- ${this.inline(entry)}` : yamlOf(entry);
    return this.spliced(at, at, indent(added, columnOf(this.text, node)));
  }

  replace(map: YAMLMap, { key, value: old }: Pair, value: unknown): string {
    const { text } = this;
    const from = text.indexOf(':', endOf(key)) + 1;
    const given = text.slice(from, Math.max(from, old ? endOf(old) : from)).trimEnd();
    const to = from + given.length;
    const column = columnOf(text, key);
    if (isMapping(value) && !map.flow && !given.includes('#')) {
      const at = this.afterLineOf(to);
      return text.slice(0, from) + text.slice(to, at) + indent(yamlOf(value), column + 2) + text.slice(at);
    }
    // Comments among the items of a list move above its key.
    const comments = (given.match(/(?<=\s)#.*/g) ?? []).map((comment) => indent(comment, column)).join('');
    const above = lineStart(text, startOf(key));
    return `${text.slice(0, above)}${comments}${text.slice(above, from)} ${this.inline(value)}${text.slice(to)}`;
  }

  /** Prints a value on one line. Strings are quoted as they must be inside brackets, which is valid anywhere. */
  private inline(value: unknown): string {
    return this.isJson ? JSON.stringify(value) : yamlOf([value], 'flow').slice(1, -1);
  }

  private afterLineOf(at: number): number {
    return this.text[at - 1] === '\n' ? at : this.text.indexOf('\n', at) + 1;
  }

  private spliced(from: number, to: number, added: string): string {
    return this.text.slice(0, from) + added + this.text.slice(to);
  }
}
