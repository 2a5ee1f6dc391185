import path from 'node:path';
import { messageOf } from '../../helpers/basics/errors';
import { OUTPUT } from '../../helpers/basics/paths';
import type { AllureProcess } from '../../helpers/reporting/allure-process';
import { buildAllureReport, startAllure } from '../../helpers/reporting/allure-report';
import { printable } from '../../helpers/reporting/console-text';
import { type Recorded, recordRun } from '../../helpers/reporting/history';
import { recordFileOf } from '../../helpers/reporting/outputs/run-store';
import { hasRun } from '../../helpers/reporting/run-outcome';
import { type RunRecord, readRecord } from '../../helpers/reporting/run-record';
import type { RunnerArguments } from '../../helpers/run/arguments';
import type { RunRequest } from '../../helpers/run/request';
import type { Scrubs } from '../../helpers/secrets/scrub-json';
import { settings } from '../../helpers/settings/settings';
import { type Finished, runPlaywright } from '../playwright';

type SuiteRequest = Pick<RunRequest & { mode: 'suite' }, 'reporter' | 'release'>;

/** Runs the flows, then updates the history and builds the report. */
export async function runSuite(args: RunnerArguments, request: SuiteRequest): Promise<Finished> {
  // While Playwright's runner starts, it keeps only one core busy.
  const allure = args.shard ? undefined : startAllure();
  try {
    return await runAndPublish(args, request, allure);
  } finally {
    allure?.stop();
  }
}

async function runAndPublish(args: RunnerArguments, request: SuiteRequest, allure?: AllureProcess): Promise<Finished> {
  const { shard, output, reporters, addedReporters } = args;
  // --reporter would replace ours, and with them the record and the removal of secrets.
  const added = [...reporters, ...addedReporters];
  const quiet = reporters.length > 0;
  const finished = await runPlaywright(
    [...(added.length > 0 ? [`--add-reporter=${added}`] : []), ...args.without('reporter', 'add-reporter', 'output')],
    { mode: 'suite', ...request, quiet, output: output && path.resolve(output) },
  );
  const { record, wasStopped } = finished;
  if (!record || wasStopped || readRecord(recordFileOf(shard))?.startedAt !== record.startedAt) return finished;

  // The user's reporter may be writing JSON to stdout.
  const print = quiet ? console.error : console.log;
  if (shard)
    print(`\nThis shard's results are in ${path.join(OUTPUT.shards, shard)}. The merge command gathers the shards.`);
  else await publish(record, print, settings(), allure);
  return finished;
}

/** Builds the report, and adds the run to the history unless it was interrupted or no flow ran. */
export async function publish(
  record: RunRecord,
  print = console.log,
  scrubs?: Scrubs,
  allure?: AllureProcess,
): Promise<void> {
  const recorded = record.wasInterrupted || !record.flows.some(hasRun) ? undefined : addToHistory(record, scrubs);
  print(recorded ? `\n${printable(recorded.text)}` : '');
  print(await buildAllureReport(record, { historyFile: recorded?.trendsFile, allure }));
}

/** No verdict depends on the history, so a failure to write it is only reported. */
function addToHistory(record: RunRecord, scrubs?: Scrubs): Recorded {
  try {
    return recordRun(record, scrubs);
  } catch (error) {
    return { text: `This run is not in the history, as ${OUTPUT.history} cannot be used: ${messageOf(error)}` };
  }
}
