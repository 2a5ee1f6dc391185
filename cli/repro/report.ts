import path from 'node:path';
import { OUTPUT, shownPath } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';
import { claimFree } from '../../helpers/files/own-files';
import { indented, section } from '../../helpers/reporting/console-text';
import { evidencePage } from '../../helpers/reporting/evidence/page';
import { NOT_CHECKED, type RunRecord, remarksOf } from '../../helpers/reporting/run-record';
import { withoutRequests } from '../../helpers/reporting/timeline';
import type { Verdict } from './verdict';

const PAGE_NAMES = ['evidence.html', `evidence-${Date.now()}.html`];
const MAX_PRINTED_LINES = 40;

/** Writes the page, under another name if a user's file has the usual one. Returns its path, if a flow ran. */
export async function storeEvidence(record: RunRecord, verdict: Verdict): Promise<string | undefined> {
  const { word, text, flow, problem } = verdict;
  if (!flow) return undefined;
  const name = PAGE_NAMES.find((candidate) => claimFree(OUTPUT.repro, [candidate]).length > 0);
  if (!name) return undefined;
  const file = path.join(OUTPUT.repro, name);
  // An error outside the flow is shown rather than the rule that the flow broke.
  const violation = problem === flow ? flow.evidence?.violation : undefined;
  const page = evidencePage(record, {
    ...flow,
    ...flow.evidence,
    ...remarksOf(record.flows),
    verdict: word,
    text,
    problem,
    violation,
  });
  writeAtomically(file, String(await page));
  return shownPath(file);
}

export function reproText(record: RunRecord, { text, flow, problem }: Verdict, evidenceFile?: string): string {
  const { notes, notChecked } = remarksOf(record.flows);
  const files = [
    evidenceFile && `Evidence: ${evidenceFile}`,
    flow?.artifacts && `Screenshots: ${flow.artifacts}`,
    flow?.artifacts && `Trace: npx playwright show-trace ${path.join(flow.artifacts, 'trace.zip')}`,
  ];
  const parts = [
    flow?.timeline && withoutRequests(flow.timeline),
    section('The shop printed', lastLines(flow?.evidence?.printed)),
    problem?.detail && indented(`${problem.failureClass ? `[${problem.failureClass}] ` : ''}${problem.detail}`, 2),
    files.filter(Boolean).join('\n'),
    section('Notes', notes),
    section(NOT_CHECKED, notChecked),
    `Shop: ${record.shop}\nResult: ${text}`,
  ];
  return `\n${parts.filter(Boolean).join('\n\n')}`;
}

function lastLines(printed: string | undefined): string[] {
  const lines = printed ? printed.split('\n') : [];
  const more = lines.length - MAX_PRINTED_LINES;
  return more > 0 ? [`(${more} earlier lines are in the evidence)`, ...lines.slice(more)] : lines;
}
