import { isMapping } from '../../helpers/files/fields';
import { fold } from '../../helpers/files/suggest';
import type { IsKey } from '../../helpers/files/yaml-merge';
import { methodName } from '../../helpers/settings/method-entries';

/** A part of a sandbox file. */
export type Patch = Record<string, unknown>;

export interface PatchEntry {
  path: string[];
  value: unknown;
}

export function mergePatches(base: Patch, more: Patch): Patch {
  const entries = Object.entries(more).map(([key, value]) => {
    const known = base[key];
    return [key, isMapping(known) && isMapping(value) ? mergePatches(known, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

export function entriesOf(patch: Patch, above: string[] = []): PatchEntry[] {
  return Object.entries(patch).flatMap(([key, value]) => {
    const path = [...above, key];
    return isMapping(value) && Object.keys(value).length > 0 ? entriesOf(value, path) : [{ path, value }];
  });
}

/** Matches typed keys to a path: in any case, and a method by any of its names. Request fields must match exactly. */
export const keyMatcher =
  (path: string[]): IsKey =>
  (typed, depth) => {
    const wanted = path[depth] ?? '';
    if (path[0] === 'requests' && depth > 1) return typed === wanted;
    return path[0] === 'methods' && depth === 1 ? methodName(typed) === wanted : fold(typed) === fold(wanted);
  };

/** Lists the entries of a mapping. `methods` may also be written as a list, or as one name. */
function childrenOf(given: unknown, path: string[], depth: number): [string, unknown][] {
  if (path[0] !== 'methods' || depth !== 1) return isMapping(given) ? Object.entries(given) : [];
  const items = [given || []].flat();
  return items.flatMap((item): [string, unknown][] => (isMapping(item) ? Object.entries(item) : [[`${item}`, 'yes']]));
}

/** Returns the value at a path in a parsed file, or the value that is where the path needs a mapping. */
export function valueAt(file: unknown, path: string[], depth = 0): unknown {
  if (file === undefined || file === '') return undefined;
  const isInTheWay = !isMapping(file) && depth > 1;
  if (depth === path.length || isInTheWay) return file;
  const inner = childrenOf(file, path, depth).find(([key]) => keyMatcher(path)(key, depth))?.[1];
  return valueAt(inner, path, depth + 1);
}

/** Returns a parsed file with an entry set. Values become strings, as the parser gives them, except in `requests`. */
export function withEntry(file: unknown, { path, value }: PatchEntry, depth = 0): unknown {
  if (depth === path.length && path[0] === 'requests') return value;
  if (depth === path.length) return Array.isArray(value) ? value.map(String) : String(value);
  const entries = childrenOf(file, path, depth);
  const [key = path[depth] ?? '', inner] = entries.find(([typed]) => keyMatcher(path)(typed, depth)) ?? [];
  return { ...Object.fromEntries(entries), [key]: withEntry(inner, { path, value }, depth + 1) };
}

/** Moves a card's entry under `number` if the user has written that card as a mapping. */
export function adaptedTo(file: unknown, entry: PatchEntry): PatchEntry {
  const hasKeys = entry.path[0] === 'cards' && isMapping(valueAt(file, entry.path));
  return hasKeys ? { ...entry, path: [...entry.path, 'number'] } : entry;
}
