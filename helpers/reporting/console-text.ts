import { stripVTControlCharacters } from 'node:util';
import { FAILURE_CLASSES } from '../basics/errors';
import { countEach, type Group, groupBy } from '../basics/group-by';
import { countsBySubject, countsText } from './counts';
import { isUsersProject } from './flow-id';
import { journeyName } from './journeys';
import { outcomeOf } from './run-outcome';
import {
  type FlowRecord,
  type FlowStatus,
  NOT_CHECKED,
  notCheckedIn,
  problemLabelOf,
  type RunRecord,
  shortenEach,
} from './run-record';
import { flowCount, subjectOf } from './subject';

const MARKS: Partial<Record<FlowStatus, string>> = {
  passed: 'ok  ',
  failed: 'FAIL',
  flaky: 'FLKY',
  inconclusive: '??  ',
};
const MAX_DETAIL_LINES = 14;
/** What differs between flows that fail alike: payment ids, order keys, references, UUIDs and ports. */
const PER_FLOW =
  /\bpid\w{10}t\b|\b[A-Z\d]{32}\b|\b(order|shopper|subscription)-[\w-]{16}|\b[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\b|(?<=localhost|127\.0\.0\.1):\d+/g;

/** Makes untrusted text safe to print: it cannot move the cursor, or give a CI system a command. */
export const printable = (text: string): string =>
  stripVTControlCharacters(text)
    .replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, ' ')
    .replace(/^(\s*)(::|##\[)/gm, '$1 \u200b$2');

export const indented = (text: string, by = 4): string => text.replace(/^(?=.)/gm, ' '.repeat(by));

/** Indents lines under a heading. Returns an empty string if there are none. */
export const section = (heading: string, lines: string[] = []): string =>
  lines.length > 0 ? `${heading}:\n${indented(lines.join('\n'), 2)}` : '';

export function flowName({ journey, title, project }: Pick<FlowRecord, 'journey' | 'title' | 'project'>): string {
  return `${journeyName(journey)}: ${title}${isUsersProject(project) ? ` [${project}]` : ''}`.replace(/\s+/g, ' ');
}

/** Lists each note once, with the flow that has it, or with how many do. */
export function notesIn(
  flows: Pick<FlowRecord, 'journey' | 'title' | 'project' | 'notes'>[],
): [note: string, flows: string][] {
  const all = flows.flatMap((flow) => (flow.notes ?? []).map((note) => ({ note, name: flowName(flow) })));
  return [...groupBy(all, ({ note }) => note)].map(([note, having]) => {
    const names = new Set(having.map(({ name }) => name));
    return [note, names.size > 1 ? flowCount(names.size) : having[0].name];
  });
}

export function progressLine(flow: FlowRecord): string {
  const mark = MARKS[flow.status];
  return `  ${mark ?? '-   '} ${flowName(flow)} (${mark ? `${(flow.durationMs / 1000).toFixed(1)} s` : 'not run'})`;
}

/** Formats a run's summary: what did not run and why, the failures by class, the run's subject, and the counts. */
export function summaryText(record: RunRecord): string {
  const { flows, errors } = record;
  const having = (...statuses: FlowStatus[]): FlowRecord[] => flows.filter(({ status }) => statuses.includes(status));
  const notRun = having('skipped', 'interrupted', 'left out', 'not applicable');
  const reasons = countEach(notRun.map(({ detail = '' }) => detail)).map(([text, count]) => `  ${count} × ${text}`);
  const alike = [...groupBy(having('failed', 'flaky', 'inconclusive'), failureKey).values()];
  const failures = [...FAILURE_CLASSES, 'inconclusive'].flatMap((name) =>
    alike.filter(([flow]) => problemLabelOf(flow) === name),
  );
  const subject = Object.entries(subjectOf(record)).map(([name, value]) => `${name}: ${value}`);
  const notChecked = notCheckedIn(flows).map(([text, count]) => `  ${count} × ${text}`);
  const counts = [countsText(flows), ...countsBySubject(record).map(([name, text]) => `  ${name}: ${text}`)];
  const parts = [
    notRun.length > 0 && ['Not run:', ...reasons].join('\n'),
    notChecked.length > 0 && [`${NOT_CHECKED}:`, ...notChecked].join('\n'),
    section(
      'Notes',
      notesIn(flows).map(([note, having]) => `${note} (${having})`),
    ),
    ...failures.map(failureText),
    ...errors.map(({ failureClass, detail }) => `[${failureClass}] ${detail}`),
    flows.length > 0 && [...subject, ...counts].join('\n'),
    outcomeOf(record).reason,
  ];
  return parts.filter(Boolean).join('\n\n');
}

/** Makes a key that is equal for flows that failed in the same way. */
const failureKey = ({ status, failureClass, detail }: FlowRecord): string =>
  [status, failureClass, detail?.replace(PER_FLOW, '')].join('\n');

function failureText([flow, ...alike]: Group<FlowRecord>): string {
  const lines = [
    shortenEach(flow.detail ?? '', (detail) =>
      detail.split('\n').filter(Boolean).slice(0, MAX_DETAIL_LINES).join('\n'),
    ),
    flow.artifacts && `Files:    ${flow.artifacts}`,
    `Rerun:    ${flow.rerun}`,
    alike.length > 0 && `The same failure in ${alike.length} more:`,
    ...countEach(alike.map(flowName)).map(([name, count]) => (count > 1 ? `  ${count} × ${name}` : `  ${name}`)),
  ];
  const heading = `[${problemLabelOf(flow)}] ${flowName(flow)}${flow.status === 'flaky' ? ' (flaky)' : ''}`;
  return `${heading}\n${indented(lines.filter(Boolean).join('\n'))}`;
}
