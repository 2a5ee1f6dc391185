import { isMap, isScalar, parseDocument } from 'yaml';
import { withPlainSpaces } from '../../helpers/files/yaml-text';
import { keyMatcher } from './patch';

// A `none` switches flows off. The doctor marks one that it writes with a comment, so that it may later take that value
// back. Any other is the user's, also one that a release without these marks wrote.

const DROPPED = 'none';
const MARK = ' # set by the doctor, which tries it again on each run';

/** Finds the `none` at a path. Returns where it ends and the rest of its line, unless it shares that line with others. */
function droppedAt(text: string, path: string[]): { end: number; rest: string } | undefined {
  let node: unknown = parseDocument(withPlainSpaces(text), { schema: 'failsafe', logLevel: 'silent' }).contents;
  for (const depth of path.keys()) {
    if (!isMap(node) || node.flow) return undefined;
    node = node.items.find(({ key }) => isScalar(key) && keyMatcher(path)(String(key.value), depth))?.value;
  }
  if (!isScalar(node) || node.value !== DROPPED || !node.range) return undefined;
  const [, end] = node.range;
  return { end, rest: text.slice(end).split('\n')[0] ?? '' };
}

export const wasDroppedByDoctor = (text: string, path: string[]): boolean =>
  droppedAt(text, path)?.rest.trim() === MARK.trim();

/** Marks the value at a path, if it is `none` and has no comment of the user's. */
export function withMark(text: string, path: string[]): string {
  const found = droppedAt(text, path);
  return found && found.rest.trim() === '' ? text.slice(0, found.end) + MARK + text.slice(found.end) : text;
}

export function withoutMark(text: string, path: string[]): string {
  const found = wasDroppedByDoctor(text, path) && droppedAt(text, path);
  return found ? text.slice(0, found.end) + text.slice(found.end + found.rest.length) : text;
}
