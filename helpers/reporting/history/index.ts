import { existsSync, readFileSync, renameSync } from 'node:fs';
import { z } from 'zod';
import { writeAtomically } from '../../basics/write-atomically';
import type { Scrubs } from '../../secrets/scrub-json';
import { migratedId } from '../flow-id';
import { orUndefined } from '../or-undefined';
import { hasRun } from '../run-outcome';
import { byFlow, type RunRecord } from '../run-record';
import { changesText, type Results, withResults } from './changes';
import { browserPart, type HistoryFiles, historyFiles, type Key, setAside } from './files';
import { prepareTrends } from './trends';

const MAX_STARTS = 500;

const historySchema = z.object({
  formatVersion: z.literal(1),
  /** The first release recorded none. */
  shop: z.string().optional(),
  flows: z.record(z.string(), z.array(z.string())),
  /** When each run or shard that is counted here started. */
  counted: z.array(z.string()).default([]),
  /** The latest run, so that it can be replaced when its shards are merged again. */
  latest: z.object({ starts: z.array(z.string()), ids: z.array(z.string()), at: z.number() }).optional(),
});
type History = z.output<typeof historySchema>;

export interface Recorded {
  text: string;
  /** Allure's history, if this run belongs in it. */
  trendsFile?: string;
}

/** Adds a run to the history, and says what changed. Flows that did not run keep their last result. */
export function recordRun(record: RunRecord, scrubs?: Scrubs): Recorded {
  const files = historyFiles(record);
  const notices = [adoptFirstRelease(record, files)];
  const stored = readHistory(files.flows);
  if (!stored && existsSync(files.flows)) notices.push(setAside(files.flows));
  const { counted = [], latest } = stored ?? {};
  const starts = record.shardsStartedAt ?? [record.startedAt];
  // Shards that are merged again, perhaps with one of them run anew, are still one night.
  const repeated = latest?.starts.some((start) => starts.includes(start)) ? latest : undefined;
  if (!repeated && starts.some((start) => counted.includes(start)))
    return { text: 'This run is in the history already.' };

  const before = resultsIn(stored);
  for (const id of repeated?.ids ?? []) before[id] = before[id]?.slice(0, -1) ?? [];
  const ran = byFlow(record.flows).filter(hasRun);
  writeAtomically(files.flows, {
    formatVersion: 1,
    shop: record.shop,
    flows: { ...before, ...Object.fromEntries(ran.map(({ id, status }) => [id, withResults(before[id], status)])) },
    counted: [...new Set([...counted, ...starts])].slice(-MAX_STARTS),
    latest: { starts, ids: ran.map(({ id }) => id), at: Date.now() },
  } satisfies History);
  // The first release could let a secret into the messages that Allure keeps.
  notices.push(prepareTrends(files.allure, repeated?.at, stored?.shop === undefined ? scrubs : undefined));
  return { text: [...notices, changesText(ran, before)].filter(Boolean).join('\n'), trendsFile: files.allure };
}

const readHistory = (file: string): History | undefined =>
  orUndefined(() => historySchema.parse(JSON.parse(readFileSync(file, 'utf8'))));

function resultsIn(history: History | undefined): Results {
  if (history?.shop !== undefined) return { ...history.flows };
  const migrated: Results = {};
  for (const [id, results] of Object.entries(history?.flows ?? {}))
    migrated[migratedId(id)] = withResults(migrated[migratedId(id)], ...results);
  return migrated;
}

/** Gives the first release's history, which was one per target, to the first shop that runs on that target. */
function adoptFirstRelease(key: Key, files: HistoryFiles): string | undefined {
  const old = historyFiles({ ...key, shop: undefined });
  if (browserPart(key) || existsSync(files.flows) || existsSync(files.allure)) return undefined;
  const history = readHistory(old.flows);
  if (!history || history.shop !== undefined) return undefined;
  for (const kind of ['allure', 'flows'] as const) if (existsSync(old[kind])) renameSync(old[kind], files[kind]);
  return `The run history of this target did not name a shop, so it is now used for ${key.shop}.`;
}
