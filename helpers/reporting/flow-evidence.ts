import type { TestResult } from '@playwright/test/reporter';
import type { FlowRecord } from './run-record';
import { BROWSER_PROBLEMS, TIMELINE_EVENTS } from './timeline';

const MAX_PRINTED = 20_000;

/** What `repro` keeps of one play. Secrets have been removed from the result by now. */
export function evidenceIn({ attachments, stdout, stderr }: TestResult, alsoPrinted: string): FlowRecord['evidence'] {
  const bodyOf = (wanted: string): string => attachments.find(({ name }) => name === wanted)?.body?.toString() ?? '';
  const printed = [alsoPrinted, stdout.join(''), stderr.join('')]
    .map((text) => text.trimEnd())
    .filter(Boolean)
    .join('\n');
  return {
    moments: JSON.parse(bodyOf(TIMELINE_EVENTS) || '[]'),
    printed: printed.length > MAX_PRINTED ? `…${printed.slice(-MAX_PRINTED)}` : printed,
    browserProblems: bodyOf(BROWSER_PROBLEMS).replace(/^None\.$/, ''),
  };
}
