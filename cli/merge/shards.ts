import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Failure, InputError } from '../../helpers/basics/errors';
import { groupBy } from '../../helpers/basics/group-by';
import { OUTPUT, runOutputs, shownPath } from '../../helpers/basics/paths';
import { copyOwn, namesIn } from '../../helpers/files/own-files';
import { quoted } from '../../helpers/files/suggest';
import { storeRunResults } from '../../helpers/reporting/allure-results';
import { clearResults, MERGED_MARK, ownAllureResults } from '../../helpers/reporting/outputs/results';
import { recordFileOf, storeRecord } from '../../helpers/reporting/outputs/run-store';
import { type RunRecord, readRecord } from '../../helpers/reporting/run-record';
import { subjectOf } from '../../helpers/reporting/subject';

/** Shards without a run id count as one run if they started within this time. */
const MAX_SPREAD_HOURS = 6;

export interface Shards {
  /** The names of the shards' folders. */
  names: string[];
  /** The merged record. It has an error for each shard that is missing or damaged. */
  record: RunRecord;
}

/** Reads and merges the shards' records, without writing anything. Refuses shards that are not of one run. */
export function readShards(): Shards | undefined {
  const found = namesIn(OUTPUT.shards).map((name) => ({ name, record: readRecord(recordFileOf(name)) }));
  const shards = found.flatMap(({ name, record }) => (record ? { name, record } : []));
  const damaged = found
    .filter(({ name, record }) => !record && existsSync(recordFileOf(name)))
    .map(
      ({ name }) =>
        `${shownPath(recordFileOf(name))} is damaged or from a newer version of checkout-harness. Run that shard again, or remove it.`,
    );
  const records = shards.map(({ record }) => record);
  const [first] = records;
  if (!first) {
    for (const text of damaged) console.error(text);
    return undefined;
  }
  const problem = differenceIn(records) ?? repeatIn(shards);
  if (problem)
    throw new InputError(`The shards in ${OUTPUT.shards} are not from one run: ${problem}. Remove the old ones.`);

  const total = first.shard?.total ?? 1;
  const missing = Array.from({ length: total }, (_, index) => index + 1)
    .filter((number) => !records.some((record) => numberOf(record) === number))
    .map((number) => `Shard ${number} of ${total} is missing.`);
  const errors = new Map(records.flatMap(({ errors }) => errors).map((error) => [error.detail, error]));
  const gaps = missing.length + errors.size > 0 ? missing : lostFlowsIn(records);
  const sorted = (time: 'startedAt' | 'finishedAt'): string[] => records.map((record) => record[time]).sort();
  const any = (flag: keyof RunRecord): true | undefined => records.some((record) => record[flag]) || undefined;
  const record: RunRecord = {
    ...first,
    shard: undefined,
    suite: records.find(({ suite }) => suite)?.suite,
    startedAt: sorted('startedAt')[0] ?? first.startedAt,
    finishedAt: sorted('finishedAt').at(-1) ?? first.finishedAt,
    shardsStartedAt: sorted('startedAt'),
    wasInterrupted: any('wasInterrupted') ?? false,
    hasUncommittedChanges: any('hasUncommittedChanges'),
    hasSeveralShops: any('hasSeveralShops'),
    failsOnFlaky: any('failsOnFlaky'),
    skipsSnapshots: any('skipsSnapshots'),
    errors: [
      ...errors.values(),
      ...[...damaged, ...gaps].map((detail): Failure => ({ failureClass: 'set-up', detail })),
    ],
    flows: records.flatMap(({ flows }) => flows),
  };
  return { names: shards.map(({ name }) => name), record };
}

/** Replaces the last run's results with the merged run's. */
export function storeMerged({ names, record }: Shards): void {
  clearResults();
  for (const name of names) {
    const { allureResults } = runOutputs(name);
    copyOwn(allureResults, ownAllureResults(allureResults), OUTPUT.allureResults);
    writeFileSync(path.join(OUTPUT.shards, name, MERGED_MARK), '');
  }
  storeRunResults(record, OUTPUT.allureResults);
  storeRecord(record);
}

const numberOf = ({ shard }: RunRecord): number => shard?.current ?? 1;

/** Detects shards that divided the suite in different ways, as they do if only one of them has `--repeat-each`. */
function lostFlowsIn(records: RunRecord[]): string[] {
  const selected = records.find(({ suite }) => suite)?.suite?.flows ?? 0;
  const found = new Set(records.flatMap(({ flows }) => flows.map(({ id }) => id))).size;
  if (found >= selected || records.some(({ wasInterrupted }) => wasInterrupted)) return [];
  return [`The shards hold only ${found} of the ${selected} flows. Run each of them with the same arguments.`];
}

function differenceIn(records: RunRecord[]): string | undefined {
  // A shard that failed in its set-up never learnt which flows there are.
  const withSuite = records.filter(({ suite }) => suite);
  const facts = {
    'number of shards': records.map(({ shard }) => String(shard?.total ?? 1)),
    shop: records.map((record) => subjectOf(record).Shop),
    // Shards of an earlier release name none.
    browser: records.flatMap(({ browser }) => browser ?? []),
    target: records.map((record) => subjectOf(record).Target),
    commit: records.map(({ commit }) => commit ?? 'not known'),
    release: records.map((record) => subjectOf(record).Release),
    'run id': records.map(({ runId }) => runId ?? 'none'),
    suite: withSuite.map((record) => subjectOf(record).Suite),
  };
  for (const [name, values] of Object.entries(facts)) {
    const distinct = [...new Set(values)].map((value) => JSON.stringify(value));
    if (distinct.length > 1) return `their ${name} differs (${distinct.slice(0, 3).join(' and ')})`;
  }
  const starts = records.map(({ startedAt }) => Date.parse(startedAt));
  const isSpread = !records[0]?.runId && Math.max(...starts) - Math.min(...starts) > MAX_SPREAD_HOURS * 3_600_000;
  return isSpread ? `they started over ${MAX_SPREAD_HOURS} hours apart` : undefined;
}

function repeatIn(shards: { name: string; record: RunRecord }[]): string | undefined {
  for (const [number, [first, twin]] of groupBy(shards, ({ record }) => numberOf(record)))
    if (twin) return `shard ${number} is there twice, as ${quoted(first.name)} and ${quoted(twin.name)}`;
  return undefined;
}
