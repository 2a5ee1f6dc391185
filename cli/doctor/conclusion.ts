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
  target: { name: string; isStandin: boolean },
  leftOut?: PatchEntry[],
): { text: string; exitCode: 0 | 1 | 3 } {
  const pending = leftOut ?? entriesOf(learned);
  const isPending = ({ path }: PatchEntry): boolean => pending.some((line) => line.path.join().startsWith(path.join()));
  const misses = findings.filter(({ status }) => status === 'miss');
  const open = misses.filter(({ fix }) => !fix || entriesOf(fix).some(isPending));
  const questions = [...new Set(findings.flatMap(({ question }) => question ?? []))];
  const written = entriesOf(learned).filter((line) => !isPending(line));
  const unsure = findings.filter(({ status }) => status === 'inconclusive').length;
  const untried = findings.filter(({ isNotTried }) => isNotTried).length;
  const count = open.length === 0 ? 'No misses' : `${open.length} miss(es)`;
  const result = [
    unsure > 0 && `Inconclusive: ${unsure} check(s), marked "?", gave no answer. Run the doctor again.`,
    (open.length > 0 || unsure === 0) && `${count}${misses.length > open.length ? ' left' : ''} on ${target.name}.`,
    untried > 0 && `${untried} check(s) were not tried.`,
  ];
  const parts = [
    questions.length > 0 && `Questions for the provider:\n${questions.map((question) => `  - ${question}`).join('\n')}`,
    written.length > 0 && `Written to ${file}:\n${indented(textOf(written), 2)}`,
    result.filter(Boolean).join(' '),
    pending.length > 0 && `${adviceFor(file, target.isStandin, leftOut !== undefined)}\n\n${textOf(pending)}`,
  ];
  const withoutMisses = unsure > 0 ? 3 : 0;
  return { text: parts.filter(Boolean).join('\n\n'), exitCode: open.length > 0 ? 1 : withoutMisses };
}

function adviceFor(file: string, isStandin: boolean, isWritten: boolean): string {
  if (isStandin)
    return 'These lines apply only to this stand-in. Keep them out of the file that you use for the sandbox:';
  return isWritten
    ? `Your own values in ${file} were kept. Replace them with these values, which work, and run the doctor again:`
    : `These lines work. Put them in ${file} (--write adds the new ones for you), and run the doctor again:`;
}

const textOf = (lines: PatchEntry[]): string =>
  yamlOf(lines.reduce((all: Patch, { path, value }) => mergePatches(all, nested(path, value) as Patch), {}));
