import { stripVTControlCharacters } from 'node:util';
import type { Failure } from '../basics/errors';
import { ANNOTATION } from './annotations';
import { isBehaviour } from './failure-class';
import { BETWEEN, keyIn } from './flow-id';
import { hasRun, runErrorsOf } from './run-outcome';
import type { FlowRecord, RunRecord } from './run-record';
import { subjectOf } from './subject';

/** What the runner knows of a flow beyond its record. */
export interface FlowOutput {
  properties: [name: string, value: string][];
  stdout: string;
  stderr: string;
}

type JobResult = 'failure' | 'error' | 'skipped' | 'flakyFailure';

interface Case {
  name: string;
  file: string;
  project: string;
  seconds: number;
  ending?: JobResult;
  children: string[];
}

/** A failure that is about the payment is a `failure`, and one that is about the run an `error`. */
export function junitOf(record: RunRecord, outputs = new Map<FlowRecord, FlowOutput>()): string {
  const cases = [
    ...record.flows.map((flow) => caseOf(flow, record, outputs.get(flow))),
    ...runErrorsOf(record).map(runCase),
  ];
  const suites = new Map<string, Case[]>();
  for (const entry of cases) {
    const key = entry.project + BETWEEN + entry.file;
    suites.set(key, suites.get(key) ?? []);
    suites.get(key)?.push(entry);
  }
  const subject = properties(Object.entries(subjectOf(record)));
  const children = [...suites.values()].map((entries) =>
    element(
      'testsuite',
      { name: entries[0]?.file, timestamp: record.startedAt, hostname: entries[0]?.project, ...totalsOf(entries) },
      [
        subject,
        ...entries.map(({ name, file, seconds, children }) =>
          element('testcase', { name, classname: file, time: seconds }, children),
        ),
      ],
    ),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', totalsOf(cases), children)}\n`;
}

function totalsOf(cases: Case[]): Record<string, number> {
  const count = (wanted: JobResult): number => cases.filter(({ ending }) => ending === wanted).length;
  const time = Math.round(cases.reduce((sum, { seconds }) => sum + seconds * 1000, 0)) / 1000;
  return { tests: cases.length, failures: count('failure'), skipped: count('skipped'), errors: count('error'), time };
}

function caseOf(flow: FlowRecord, { failsOnFlaky }: RunRecord, output?: FlowOutput): Case {
  const [spec = '', ...titles] = keyIn(flow).split(BETWEEN);
  const ending = endingOf(flow, failsOnFlaky);
  const { failureClass = 'set-up', detail = '' } = flow;
  const payments = flow.payments.map((id): [string, string] => ['payment', id]);
  const notChecked = (flow.notChecked ?? []).map((text): [string, string] => [ANNOTATION.notChecked, text]);
  const children = [
    properties(output?.properties ?? [...payments, ...notChecked]),
    ending === 'skipped' && element('skipped', { message: detail }),
    ending && ending !== 'skipped' && failure(ending, { failureClass, detail }, `\nRerun:    ${flow.rerun}`),
    output?.stdout && element('system-out', {}, escaped(output.stdout)),
    output?.stderr && element('system-err', {}, escaped(output.stderr)),
  ].flatMap((child) => child || []);
  const [file, project] = [flow.file ?? spec, flow.project ?? ''];
  return { name: titles.join(BETWEEN) || flow.title, file, project, seconds: flow.durationMs / 1000, ending, children };
}

function endingOf(flow: FlowRecord, failsOnFlaky = false): JobResult | undefined {
  if (!hasRun(flow)) return 'skipped';
  if (flow.status === 'passed') return undefined;
  if (flow.status === 'flaky' && !failsOnFlaky) return 'flakyFailure';
  return isBehaviour(flow.failureClass) ? 'failure' : 'error';
}

function runCase(error: Failure): Case {
  const name = error.detail.split('\n')[0] ?? '';
  return { name, file: 'The run', project: '', seconds: 0, ending: 'error', children: [failure('error', error)] };
}

function failure(name: JobResult, { failureClass, detail }: Failure, more = ''): string {
  const text = `[${failureClass}] ${detail}`;
  return element(name, { message: text.split('\n')[0], type: failureClass }, escaped(text + more));
}

const properties = (entries: [string, string][]): string =>
  entries.length > 0
    ? element(
        'properties',
        {},
        entries.map(([name, value]) => element('property', { name, value })),
      )
    : '';

function element(name: string, attributes: Record<string, unknown>, content: string | string[] = ''): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escaped(String(value ?? '')).replaceAll('"', '&quot;')}"`,
  );
  const inner = typeof content === 'string' ? content : ['', ...content, ''].join('\n');
  return `<${name}${written.join('')}>${inner}</${name}>`;
}

/** XML has no way to hold most control characters. */
const escaped = (text: string): string =>
  stripVTControlCharacters(text.toWellFormed())
    .replace(/[^\P{Cc}\n\t]|[\uFFFE\uFFFF]/gu, '')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
