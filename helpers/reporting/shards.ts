import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../errors';
import { emptyFolder } from '../files/empty-folder';
import { OUTPUT } from '../paths';
import { RECORD_FILE, type RunRecord, readRecord } from './run-record';

const MERGED_MARK = 'merged';
/** Without a run id, only their times show that shards belong together. */
const MAX_SPREAD_HOURS = 6;

/** `1-of-3` for a command line with `--shard=1/3`. */
export function shardIn(args: string[]): string | undefined {
  const [, current, total] = /(?:^|\0)--shard[=\0](\d+)\/(\d+)(?:\0|$)/.exec(args.join('\0')) ?? [];
  return current && `${Number(current)}-of-${Number(total)}`;
}

/** A new shard starts a new round: what was merged before must not stand in for a shard that goes missing. */
export function forgetMergedShards(): void {
  for (const folder of shardFolders(OUTPUT.shards)) {
    if (existsSync(path.join(folder, MERGED_MARK))) rmSync(folder, { recursive: true, force: true });
  }
}

/** Gathers the shards' Allure results, and their records into one. A missing shard is an error in that record. */
export function mergeShards(parent: string): RunRecord | undefined {
  const shards = shardFolders(parent).flatMap((folder) => {
    const record = readRecord(path.join(folder, OUTPUT.run, RECORD_FILE));
    return record ? [{ folder, record }] : [];
  });
  const records = shards.map(({ record }) => record);
  emptyFolder(OUTPUT.allureResults);
  const [first] = records;
  if (!first) return undefined;
  checkSameRun(records, parent);
  for (const { folder } of shards) {
    const results = path.join(folder, OUTPUT.allureResults);
    if (existsSync(results)) cpSync(results, OUTPUT.allureResults, { recursive: true });
    writeFileSync(path.join(folder, MERGED_MARK), '');
  }

  const total = first.shard?.total ?? 1;
  const missing = Array.from({ length: total }, (_, index) => index + 1)
    .filter((number) => !records.some(({ shard }) => (shard?.current ?? 1) === number))
    .map((number) => ({ failureClass: 'set-up' as const, detail: `Shard ${number} of ${total} is missing.` }));
  const errors = new Map(records.flatMap(({ errors }) => errors).map((error) => [error.detail, error]));
  return {
    ...first,
    shard: undefined,
    startedAt: records.map(({ startedAt }) => startedAt).sort()[0] ?? first.startedAt,
    finishedAt:
      records
        .map(({ finishedAt }) => finishedAt)
        .sort()
        .at(-1) ?? first.finishedAt,
    wasInterrupted: records.some(({ wasInterrupted }) => wasInterrupted),
    errors: [...errors.values(), ...missing],
    flows: records.flatMap(({ flows }) => flows),
  };
}

function shardFolders(parent: string): string[] {
  if (!existsSync(parent)) return [];
  const entries = readdirSync(parent, { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => path.join(parent, name));
}

function checkSameRun(records: RunRecord[], parent: string): void {
  const facts: Record<string, (record: RunRecord) => unknown> = {
    target: ({ target, host }) => `${target} ${host}`,
    commit: ({ commit }) => commit,
    release: ({ release }) => release,
    'run id': ({ runId }) => runId,
    'number of shards': ({ shard }) => shard?.total,
  };
  const starts = records.map(({ startedAt }) => Date.parse(startedAt));
  const isSpread = !records[0]?.runId && Math.max(...starts) - Math.min(...starts) > MAX_SPREAD_HOURS * 3_600_000;
  const differing = Object.entries(facts).find(([, fact]) => new Set(records.map(fact)).size > 1)?.[0];
  const problem = differing
    ? `their ${differing} differs`
    : isSpread && `they started over ${MAX_SPREAD_HOURS} hours apart`;
  if (problem) throw new InputError(`The shards in ${parent} are not from one run: ${problem}. Remove the old ones.`);
}
