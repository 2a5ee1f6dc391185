import { stripVTControlCharacters } from 'node:util';
import type { Failure } from '../basics/errors';
import { groupBy } from '../basics/group-by';
import { ANNOTATION } from './annotations';
import { countsBySubject } from './counts';
import { isBehaviour } from './failure-class';
import { ID_SEPARATOR, keyIn } from './flow-id';
import { hasRun, runErrorsOf } from './run-outcome';
import { type FlowRecord, problemLabelOf, type RunRecord } from './run-record';
import { subjectOf } from './subject';

/** What Playwright knows of a flow beyond its record. */
export interface FlowOutput {
  properties: [name: string, value: string][];
  stdout: string;
  stderr: string;
}

type ResultTag = 'failure' | 'error' | 'skipped' | 'flakyFailure';

interface Case {
  file: string;
  project: string;
  seconds: number;
  resultTag?: ResultTag;
  xml: string;
}

/** Renders the run as JUnit XML. A failure about the payment is a `failure`, and one about the run an `error`. */
export function junitOf(record: RunRecord, outputs = new Map<FlowRecord, FlowOutput>()): string {
  const cases = [
    ...record.flows.map((flow) => caseOf(flow, record, outputs.get(flow))),
    ...runErrorsOf(record).map(runCase),
  ];
  const subject = properties([...Object.entries(subjectOf(record)), ...countsBySubject(record)]);
  const children = [...groupBy(cases, ({ project, file }) => project + ID_SEPARATOR + file).values()].map((suite) => {
    const [{ file, project }] = suite;
    const attributes = { name: file, timestamp: record.startedAt, hostname: project, ...totalsOf(suite) };
    return element('testsuite', attributes, [subject, ...suite.map(({ xml }) => xml)]);
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', totalsOf(cases), children)}\n`;
}

function totalsOf(cases: Case[]): Record<string, number> {
  const count = (wanted: ResultTag): number => cases.filter(({ resultTag }) => resultTag === wanted).length;
  const time = Math.round(cases.reduce((sum, { seconds }) => sum + seconds * 1000, 0)) / 1000;
  return { tests: cases.length, failures: count('failure'), skipped: count('skipped'), errors: count('error'), time };
}

function caseOf(flow: FlowRecord, { failsOnFlaky }: RunRecord, output?: FlowOutput): Case {
  const [spec = '', ...titles] = keyIn(flow).split(ID_SEPARATOR);
  const resultTag = resultTagOf(flow, failsOnFlaky);
  const { detail = '' } = flow;
  const payments = flow.payments.map((id): [string, string] => ['payment', id]);
  const notChecked = (flow.notChecked ?? []).map((text): [string, string] => [ANNOTATION.notChecked, text]);
  const notes = (flow.notes ?? []).map((text): [string, string] => [ANNOTATION.note, text]);
  const subject: [string, string][] = flow.subject ? [['subject', flow.subject]] : [];
  const children = [
    properties([...subject, ...(output?.properties ?? [...payments, ...notChecked, ...notes])]),
    resultTag === 'skipped' && element('skipped', { message: detail }),
    resultTag &&
      resultTag !== 'skipped' &&
      failure(resultTag, problemLabelOf(flow), detail, `\nRerun:    ${flow.rerun}`),
    output?.stdout && element('system-out', {}, escaped(output.stdout)),
    output?.stderr && element('system-err', {}, escaped(output.stderr)),
  ].flatMap((child) => child || []);
  const { file = spec, project = '' } = flow;
  const seconds = flow.durationMs / 1000;
  const attributes = { name: titles.join(ID_SEPARATOR) || flow.title, classname: file, time: seconds };
  return { file, project, seconds, resultTag, xml: element('testcase', attributes, children) };
}

function resultTagOf(flow: FlowRecord, failsOnFlaky = false): ResultTag | undefined {
  if (flow.status === 'inconclusive') return 'error';
  if (!hasRun(flow)) return 'skipped';
  if (flow.status === 'passed') return undefined;
  if (flow.status === 'flaky' && !failsOnFlaky) return 'flakyFailure';
  return isBehaviour(flow.failureClass) ? 'failure' : 'error';
}

function runCase(error: Failure): Case {
  const file = 'The run';
  const attributes = { name: error.detail.split('\n')[0], classname: file, time: 0 };
  const xml = element('testcase', attributes, [failure('error', error.failureClass, error.detail)]);
  return { file, project: '', seconds: 0, resultTag: 'error', xml };
}

function failure(name: ResultTag, type: string, detail: string, more = ''): string {
  const text = `[${type}] ${detail}`;
  return element(name, { message: text.split('\n')[0], type }, escaped(text + more));
}

function properties(entries: [string, string][]): string {
  const children = entries.map(([name, value]) => element('property', { name, value }));
  return children.length > 0 ? element('properties', {}, children) : '';
}

function element(name: string, attributes: Record<string, unknown>, content: string | string[] = ''): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${escaped(String(value ?? '')).replaceAll('"', '&quot;')}"`,
  );
  const inner = typeof content === 'string' ? content : ['', ...content, ''].join('\n');
  return `<${name}${written.join('')}>${inner}</${name}>`;
}

/** Escapes text, and drops the control characters that XML cannot hold. */
const escaped = (text: string): string =>
  stripVTControlCharacters(text.toWellFormed())
    .replace(/[^\P{Cc}\n\t]|[\uFFFE\uFFFF]/gu, '')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
