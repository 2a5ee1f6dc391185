import type { TestResult } from '@playwright/test/reporter';
import type { Evidence } from './run-record';
import { failuresOf } from './test-result';
import { BROWSER_PROBLEMS, NO_PROBLEMS, TIMELINE_EVENTS, VIOLATION } from './timeline';

const MAX_PRINTED = 20_000;

/** Collects what an evidence page needs from a test result, whose secrets have been removed by now. */
export function evidenceIn(result: TestResult, alsoPrinted: string): Evidence {
  const { attachments, stdout, stderr } = result;
  const bodyOf = (wanted: string): string => attachments.find(({ name }) => name === wanted)?.body?.toString() ?? '';
  const printed = [alsoPrinted, stdout.join(''), stderr.join('')]
    .map((text) => text.trimEnd())
    .filter(Boolean)
    .join('\n');
  const { violation, detail } = JSON.parse(bodyOf(VIOLATION) || '{}');
  // The page shows a violation in place of the failure's text, so it must be all that went wrong.
  const isOnlyFailure = failuresOf(result).every((failure) => failure.detail === detail);
  return {
    moments: JSON.parse(bodyOf(TIMELINE_EVENTS) || '[]'),
    printed: printed.length > MAX_PRINTED ? `…${printed.slice(-MAX_PRINTED)}` : printed,
    browserProblems: bodyOf(BROWSER_PROBLEMS) === NO_PROBLEMS ? '' : bodyOf(BROWSER_PROBLEMS),
    violation: isOnlyFailure ? violation : undefined,
  };
}
