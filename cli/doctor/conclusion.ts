import { nested, yamlOf } from '../../helpers/files/yaml-merge';
import { indented } from '../../helpers/reporting/console-text';
import type { Draft } from './draft';
import type { Finding } from './finding';
import { entriesOf, mergePatches, type Patch, type PatchEntry } from './patch';

/**
 * Writes the end of the doctor's output: the questions, the count of misses, and last of all the lines to paste.
 * `leftOut` is given once the file has been written: the entries for which the user has a value of their own.
 */
export function conclusionOf(
  findings: Finding[],
  { file, learned }: Draft,
  targetName: string,
  leftOut?: PatchEntry[],
): { text: string; exitCode: 0 | 1 } {
  const pending = leftOut ?? entriesOf(learned);
  const isPending = ({ path }: PatchEntry): boolean => pending.some((line) => line.path.join().startsWith(path.join()));
  const misses = findings.filter(({ status }) => status === 'miss');
  const open = misses.filter(({ fix }) => !fix || entriesOf(fix).some(isPending));
  const questions = [...new Set(findings.flatMap(({ question }) => question ?? []))];
  const written = entriesOf(learned).filter((line) => !isPending(line));
  const count = open.length === 0 ? 'No misses' : `${open.length} miss(es)`;
  const advice = leftOut
    ? `Your own values in ${file} were kept. These are what works, so put them in their place, and run the doctor again:`
    : `These lines work, and --write adds those that are new. Or put them in ${file}, and run the doctor again:`;
  const parts = [
    questions.length > 0 && `Questions for the provider:\n${questions.map((question) => `  - ${question}`).join('\n')}`,
    written.length > 0 && `Written to ${file}:\n${indented(textOf(written), 2)}`,
    `${count}${misses.length > open.length ? ' left' : ''} on ${targetName}.`,
    pending.length > 0 && `${advice}\n\n${textOf(pending)}`,
  ];
  return { text: parts.filter(Boolean).join('\n\n'), exitCode: open.length === 0 ? 0 : 1 };
}

const textOf = (lines: PatchEntry[]): string =>
  yamlOf(lines.reduce((all: Patch, { path, value }) => mergePatches(all, nested(path, value) as Patch), {}));
