import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Failure } from '../basics/errors';
import { groupBy } from '../basics/group-by';
import { writeAtomically } from '../basics/write-atomically';
import { claimFree, copyOwn, namesIn } from '../files/own-files';
import { SUBJECT_LABEL, TEST_ID_LABEL } from './allure-options';
import { notesIn } from './console-text';
import { countsBySubject, subjectName } from './counts';
import { journeyName } from './journeys';
import { ENVIRONMENT_FILE } from './outputs/results';
import { hasRun, runErrorsOf } from './run-outcome';
import { type FlowRecord, notCheckedIn, problemLabelOf, type RunRecord } from './run-record';
import { flowCount, subjectOf } from './subject';

type Named = { name: string; value: string };

/** The part of Allure's result format that we read or set. */
interface Result {
  uuid: string;
  name: string;
  status: string;
  statusDetails?: { message?: string; flaky?: boolean };
  labels: Named[];
  parameters?: Named[];
  steps?: object[];
  [other: string]: unknown;
}

const valueIn = (list: Named[] | undefined, wanted: string): string | undefined =>
  list?.find(({ name }) => name === wanted)?.value;

/** Copies what Allure's reporter wrote in `draft` to `folder`, with each flow's status taken from the record. */
export function storeAllureResults(
  record: RunRecord,
  folder: string,
  draft: string,
  byTestId: Map<string, FlowRecord>,
): void {
  const names = namesIn(draft);
  const resultNames = names.filter((name) => name.endsWith('-result.json'));
  const results = resultNames.map((name): Result => JSON.parse(readFileSync(path.join(draft, name), 'utf8')));
  const resultsByTest = groupBy(results, ({ labels }) => valueIn(labels, TEST_ID_LABEL));
  const retry = ({ parameters }: Result): number => Number(valueIn(parameters, 'Retry') ?? 0);
  for (const [id, flow] of byTestId) {
    // Allure leaves out a flow that never started if another has its title.
    const found = resultsByTest.get(id) ?? [newResult(randomUUID(), flow.title, flow.id, record)];
    if (!resultsByTest.has(id)) results.push(...found);
    const feature = { name: 'feature', value: journeyName(flow.journey) };
    const caveat = flow.subject === 'provider' && record.target === 'standin' ? ': these test only the stand-in' : '';
    const subject = { name: SUBJECT_LABEL, value: `On ${subjectName(flow.subject)}${caveat}` };
    for (const result of found)
      result.labels = [subject, feature, ...result.labels.filter(({ name }) => name !== TEST_ID_LABEL)];
    const last = found.reduce((a, b) => (retry(b) > retry(a) ? b : a));
    Object.assign(last, statusOf(last, flow));
    // A step's name is shown whole and as plain text. A parameter would be cut short, and a description read as Markdown.
    const notes = (flow.notes ?? []).map((note) => ({ name: `Note: ${note}`, status: 'passed', stage: 'finished' }));
    last.steps = [...notes, ...(last.steps ?? [])];
  }
  const attachments = names.filter((name) => !name.endsWith('-result.json'));
  copyOwn(draft, attachments, folder);
  write(folder, Object.fromEntries(results.map(asFile)));
  storeRunResults(record, folder);
}

function statusOf(last: Result, flow: FlowRecord): Partial<Result> {
  const message = `[${problemLabelOf(flow)}] ${flow.detail}\nRerun:    ${flow.rerun}`;
  if (flow.status === 'inconclusive') return { status: 'broken', statusDetails: { message } };
  if (!hasRun(flow)) return { status: 'skipped', statusDetails: { message: flow.detail } };
  if (flow.status === 'flaky') return { status: 'passed', statusDetails: { flaky: true, message } };
  if (flow.status === 'passed') return { status: 'passed' };
  return { status: last.status === 'broken' ? 'broken' : 'failed', statusDetails: { ...last.statusDetails, message } };
}

/** Writes Allure's environment file, and a result for each error outside the flows. */
export function storeRunResults(record: RunRecord, folder: string): void {
  const notChecked = notCheckedIn(record.flows).map(([text, count]) => `${flowCount(count)}: ${text}`);
  const notes = notesIn(record.flows).map(([note, having]) => `${note} (${having})`);
  const facts = {
    // These come first, as the report folds away all but the first few. A space would end the key.
    ...Object.fromEntries(countsBySubject(record).map(([name, text]) => [name.replaceAll(' ', '_'), text])),
    ...subjectOf(record),
    Target: record.target,
    Host: record.host,
    ...(notChecked.length > 0 ? { Unchecked: notChecked.join('. ') } : {}),
    ...(notes.length > 0 ? { Notes: notes.join('. ') } : {}),
  };
  const lines = Object.entries(facts).map(
    ([name, value]) => `${name}=${value.replaceAll('\\', '\\\\').replace(/\s+/g, ' ')}\n`,
  );
  const errors = runErrorsOf(record).map((error) => asFile(errorResult(error, record)));
  write(folder, { [ENVIRONMENT_FILE]: lines.join(''), ...Object.fromEntries(errors) });
}

function errorResult({ failureClass, detail }: Failure, record: RunRecord): Result {
  // The id is a hash of the text, so that an error that several shards had is listed once.
  const uuid = createHash('md5')
    .update(detail)
    .digest('hex')
    .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return {
    ...newResult(uuid, detail.split('\n')[0] ?? '', uuid, record),
    status: 'broken',
    statusDetails: { message: `[${failureClass}] ${detail}` },
    labels: [{ name: 'feature', value: 'The run' }],
  };
}

function newResult(uuid: string, name: string, fullName: string, { finishedAt }: RunRecord): Result {
  const time = Date.parse(finishedAt);
  return { uuid, name, fullName, status: 'skipped', stage: 'finished', labels: [], steps: [], start: time, stop: time };
}

const asFile = (result: Result): [string, string] => [`${result.uuid}-result.json`, JSON.stringify(result)];

function write(folder: string, files: Record<string, string>): void {
  for (const name of claimFree(folder, Object.keys(files))) writeAtomically(path.join(folder, name), files[name] ?? '');
}
