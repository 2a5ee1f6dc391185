import { isMapping } from '../../helpers/files/fields';
import { fold } from '../../helpers/files/suggest';
import type { IsKey } from '../../helpers/files/yaml-merge';
import { methodName } from '../../helpers/settings/method-entries';

/** A part of a sandbox file. */
export type Lines = Record<string, unknown>;

export interface Line {
  path: string[];
  value: unknown;
}

export function merged(base: Lines, more: Lines): Lines {
  const entries = Object.entries(more).map(([key, value]) => {
    const known = base[key];
    return [key, isMapping(known) && isMapping(value) ? merged(known, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

export function eachOf(lines: Lines, above: string[] = []): Line[] {
  return Object.entries(lines).flatMap(([key, value]) => {
    const path = [...above, key];
    return isMapping(value) && Object.keys(value).length > 0 ? eachOf(value, path) : [{ path, value }];
  });
}

/** Keys may be typed in any case, and a method by any of its names. A request's fields are the provider's. */
export const keysOf =
  (path: string[]): IsKey =>
  (typed, depth) => {
    const wanted = path[depth] ?? '';
    if (path[0] === 'requests' && depth > 1) return typed === wanted;
    return path[0] === 'methods' && depth === 1 ? methodName(typed) === wanted : fold(typed) === fold(wanted);
  };

/** `methods` may be a list, or one name. */
function entriesOf(given: unknown, path: string[], depth: number): [string, unknown][] {
  if (path[0] !== 'methods' || depth !== 1) return isMapping(given) ? Object.entries(given) : [];
  const items = [given || []].flat();
  return items.flatMap((item): [string, unknown][] => (isMapping(item) ? Object.entries(item) : [[`${item}`, 'yes']]));
}

/** What a parsed file has at a path, or in the way of it. */
export function givenAt(file: unknown, path: string[], depth = 0): unknown {
  if (file === undefined || file === '') return undefined;
  const isInTheWay = !isMapping(file) && depth > 1;
  if (depth === path.length || isInTheWay) return file;
  const inner = entriesOf(file, path, depth).find(([key]) => keysOf(path)(key, depth))?.[1];
  return givenAt(inner, path, depth + 1);
}

/** A parsed file with one more line, which wins. As in a file, only the fields of requests have types. */
export function withLine(file: unknown, { path, value }: Line, depth = 0): unknown {
  if (depth === path.length && path[0] === 'requests') return value;
  if (depth === path.length) return Array.isArray(value) ? value.map(String) : String(value);
  const entries = entriesOf(file, path, depth);
  const [key = path[depth] ?? '', inner] = entries.find(([typed]) => keysOf(path)(typed, depth)) ?? [];
  return { ...Object.fromEntries(entries), [key]: withLine(inner, { path, value }, depth + 1) };
}

/** A card that has keys of its own takes its number under `number`. */
export function fittedTo(file: unknown, line: Line): Line {
  const hasKeys = line.path[0] === 'cards' && isMapping(givenAt(file, line.path));
  return hasKeys ? { ...line, path: [...line.path, 'number'] } : line;
}
