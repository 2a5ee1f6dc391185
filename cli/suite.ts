import { rmSync } from 'node:fs';
import path from 'node:path';
import { emptyFolder } from '../helpers/files/empty-folder';
import type { Handover } from '../helpers/handover';
import { OUTPUT, runOutputs } from '../helpers/paths';
import { buildAllureReport } from '../helpers/reporting/allure-report';
import { printable } from '../helpers/reporting/console-text';
import { recordChanges } from '../helpers/reporting/history';
import { RECORD_FILE, type RunRecord } from '../helpers/reporting/run-record';
import { forgetMergedShards, shardIn } from '../helpers/reporting/shards';
import { settings } from '../helpers/settings/settings';
import { type Finished, runPlaywright } from './playwright';

export const isLookOnly = (args: string[]): boolean => args.some((arg) => /^--(list|ui|ui-\w+)(=|$)/.test(arg));

/** What `run` and `signoff` share: the flows, then the history and the report. */
export async function runSuite(args: string[], leftOut?: Handover['leftOut']): Promise<Finished> {
  settings();
  const shard = shardIn(args);
  const { run, allureResults } = runOutputs(shard);
  if (isLookOnly(args)) return runPlaywright(args, { recordFile: path.join(run, 'looked.json') });
  if (shard) forgetMergedShards();
  else rmSync(OUTPUT.allureReport, { recursive: true, force: true });
  for (const folder of [run, allureResults]) emptyFolder(folder);

  // --reporter would replace ours, and with them the record and the removal of secrets.
  const added = args.map((arg) => arg.replace(/^--reporter(?==|$)/, '--add-reporter'));
  const quiet = added.some((arg, index) => arg !== args[index]);
  const finished = await runPlaywright(added, { recordFile: path.join(run, RECORD_FILE), leftOut, quiet });
  // The user's reporter may be writing JSON to stdout.
  const print = quiet ? console.error : console.log;
  if (shard)
    print(`\nThis shard's results are in ${path.join(OUTPUT.shards, shard)}. The merge command gathers the shards.`);
  else if (finished.record) publish(finished.record, print);
  return finished;
}

export function publish(record: RunRecord, print = console.log): void {
  if (record.flows.length === 0 || record.wasInterrupted) return;
  print(`\n${printable(recordChanges(record))}`);
  print(buildAllureReport(record));
}

/** Settings or input that stopped a run before its first flow. */
export const wasRefused = ({ flows, errors }: RunRecord): boolean =>
  flows.every(({ durationMs }) => durationMs === 0) && errors.some(({ failureClass }) => failureClass === 'set-up');

export function exitCodeOf(record: RunRecord): number {
  const { flows, errors, wasInterrupted } = record;
  if (flows.some(({ status }) => status === 'failed')) return 1;
  if (wasRefused(record) && !wasInterrupted) return 2;
  // A run in which nothing could run is not green.
  const isEmpty = flows.length > 0 && !flows.some(({ status }) => status === 'passed' || status === 'flaky');
  return wasInterrupted || errors.length > 0 || isEmpty ? 3 : 0;
}
