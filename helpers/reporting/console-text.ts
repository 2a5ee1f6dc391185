import { stripVTControlCharacters } from 'node:util';
import { FAILURE_CLASSES } from '../basics/errors';
import { isUsersProject } from './flow-id';
import { journeyName } from './journeys';
import { NOT_CHECKED, notCheckedIn } from './not-checked';
import { outcomeOf } from './run-outcome';
import { type FlowRecord, type FlowStatus, type RunRecord, shortenEach } from './run-record';
import { sameFailures } from './same-failures';
import { type Subject, subjectOf } from './subject';

const MARKS: Partial<Record<FlowStatus, string>> = { passed: 'ok  ', failed: 'FAIL', flaky: 'FLKY' };
const MAX_DETAIL_LINES = 14;

/** Text from elsewhere can neither move the cursor nor, at the start of a line, give a CI system a command. */
export const printable = (text: string): string =>
  stripVTControlCharacters(text)
    .replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, ' ')
    .replace(/^(\s*)(::|##\[)/gm, '$1 \u200b$2');

export const indented = (text: string, by = 4): string => text.replace(/^(?=.)/gm, ' '.repeat(by));

export function flowName({ journey, title, project }: Pick<FlowRecord, 'journey' | 'title' | 'project'>): string {
  return `${journeyName(journey)}: ${title}${isUsersProject(project) ? ` [${project}]` : ''}`.replace(/\s+/g, ' ');
}

export function progressLine(flow: FlowRecord): string {
  const mark = MARKS[flow.status];
  return `  ${mark ?? '-   '} ${flowName(flow)} (${mark ? `${(flow.durationMs / 1000).toFixed(1)} s` : 'not run'})`;
}

/** The end of a run: what did not run and why, each failure under its class, what it was about, and the counts. */
export function summaryText(record: RunRecord): string {
  const { flows, errors } = record;
  const having = (...statuses: FlowStatus[]): FlowRecord[] => flows.filter(({ status }) => statuses.includes(status));
  const notRun = having('skipped', 'interrupted', 'left out', 'not applicable');
  const reasons = [...new Set(notRun.map(({ detail }) => detail))].map(
    (reason) => `  ${notRun.filter(({ detail }) => detail === reason).length} × ${reason}`,
  );
  const failures = FAILURE_CLASSES.flatMap((name) =>
    sameFailures(having('failed', 'flaky').filter(({ failureClass }) => failureClass === name)),
  ).map(failureText);
  const notChecked = notCheckedIn(flows).map(([text, count]) => `  ${count} × ${text}`);
  const counts = [
    `${having('passed').length} passed`,
    `${having('failed').length} failed`,
    having('flaky').length > 0 && `${having('flaky').length} flaky`,
    notRun.length > 0 && `${notRun.length} not run`,
  ];
  return [
    notRun.length > 0 && ['Not run:', ...reasons].join('\n'),
    notChecked.length > 0 && [`${NOT_CHECKED}:`, ...notChecked].join('\n'),
    ...failures,
    ...errors.map(({ failureClass, detail }) => `[${failureClass}] ${detail}`),
    flows.length > 0 && `${subjectText(record)}\n${counts.filter(Boolean).join(', ')}`,
    outcomeOf(record).reason,
  ]
    .filter(Boolean)
    .join('\n\n');
}

const subjectText = (run: Subject): string =>
  Object.entries(subjectOf(run))
    .map(([name, value]) => `${name}: ${value}`)
    .join('\n');

function failureText([flow, ...alike]: [FlowRecord, ...FlowRecord[]]): string {
  const lines = [
    shortenEach(flow.detail ?? '', (detail) =>
      detail.split('\n').filter(Boolean).slice(0, MAX_DETAIL_LINES).join('\n'),
    ),
    flow.artifacts && `Files:    ${flow.artifacts}`,
    `Rerun:    ${flow.rerun}`,
    alike.length > 0 && `The same in ${alike.length} more:`,
    ...namesOf(alike).map((name) => `  ${name}`),
  ];
  const heading = `[${flow.failureClass}] ${flowName(flow)}${flow.status === 'flaky' ? ' (flaky)' : ''}`;
  return `${heading}\n${indented(lines.filter(Boolean).join('\n'))}`;
}

/** A flow that was repeated stands once. */
function namesOf(flows: FlowRecord[]): string[] {
  const counts = new Map<string, number>();
  for (const name of flows.map(flowName)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].map(([name, count]) => (count > 1 ? `${count} × ${name}` : name));
}
