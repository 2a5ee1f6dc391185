import type { RunRecord } from './run-record';

export type Subject = Pick<
  RunRecord,
  'suite' | 'shop' | 'browser' | 'target' | 'host' | 'commit' | 'hasUncommittedChanges' | 'release'
>;

export const targetName = ({ target, host }: Pick<RunRecord, 'target' | 'host'>): string =>
  `the ${target === 'standin' ? 'stand-in' : 'sandbox'}${host === 'embedded' ? '' : ` at ${host}`}`;

export const flowCount = (count: number): string => `${count} flow${count === 1 ? '' : 's'}`;

/** Formats what a run tested, in the words that every output uses. */
export function subjectOf(
  run: Subject,
): Record<'Suite' | 'Shop' | 'Browser' | 'Target' | 'Commit' | 'Release', string> {
  const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
  return {
    Suite: run.suite ? `${flowCount(run.suite.flows)}, digest ${run.suite.digest}` : 'not known',
    Shop: oneLine(run.shop ?? 'not known'),
    Target: targetName(run),
    Browser: oneLine(run.browser ?? 'not known'),
    Commit: `${run.commit ?? 'not known'}${run.hasUncommittedChanges ? ', with uncommitted changes' : ''}`,
    Release: oneLine(run.release ?? 'not given'),
  };
}
