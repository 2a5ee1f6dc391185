import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT, runOutputs } from '../../basics/paths';
import { writeWhole } from '../../basics/write-whole';
import { LAST_RUN_FILE } from '../../files/own-files';
import { runRequest } from '../../run/request';
import { runnerOptions } from '../../run/runner-state';
import { scratchFolder } from '../../run/scratch';
import { storeAllureResults } from '../allure-results';
import { type FlowOutput, junitOf } from '../junit';
import { type FlowRecord, RECORD_FILE, type RunRecord } from '../run-record';
import { clearArtifacts, clearResults, forgetMergedShards, JUNIT_FILE } from './results';

/** Where Playwright and Allure write during a run. Nothing there is kept unless the run is stored. */
export const drafts = (): Record<'playwright' | 'allure' | 'lastRun', string> => ({
  playwright: path.join(scratchFolder(), 'playwright'),
  allure: path.join(scratchFolder(), 'allure'),
  lastRun: path.join(scratchFolder(), LAST_RUN_FILE),
});

/** Lends Playwright the list that `--last-failed` reads, which it would overwrite even if nothing runs. */
export function lendLastRun(artifactFolder: string): void {
  const file = path.join(artifactFolder, LAST_RUN_FILE);
  if (existsSync(file)) copyFileSync(file, drafts().lastRun);
  process.env.PLAYWRIGHT_LAST_RUN_OUTPUT_FILE ??= drafts().lastRun;
}

export const recordFileOf = (shard?: string): string => path.join(runOutputs(shard).run, RECORD_FILE);

export function clearLastRun(): void {
  const { mode } = runRequest.read();
  const { shard, artifactFolders = [] } = runnerOptions.read();
  if (mode === 'internal') return;
  const recordFile = mode === 'scenario' ? path.join(OUTPUT.run, 'repro.json') : recordFileOf(shard);
  for (const folder of artifactFolders) clearArtifacts(folder, recordFile);
  if (mode === 'scenario') return;
  if (shard) forgetMergedShards();
  clearResults(shard);
}

/** Writes the record, and its two views for other programs. `byTestId` ties Allure's drafts to their flows. */
export function storeRun(
  record: RunRecord,
  byTestId: Map<string, FlowRecord>,
  outputs: Map<FlowRecord, FlowOutput>,
): void {
  const { shard, artifactFolders: [artifacts] = [] } = runnerOptions.read();
  storeAllureResults(record, runOutputs(shard).allureResults, drafts().allure, byTestId);
  storeRecord(record, shard, outputs);
  if (!artifacts || !existsSync(drafts().lastRun)) return;
  mkdirSync(artifacts, { recursive: true });
  copyFileSync(drafts().lastRun, path.join(artifacts, LAST_RUN_FILE));
}

export function storeRecord(record: RunRecord, shard?: string, outputs?: Map<FlowRecord, FlowOutput>): void {
  writeWhole(path.join(runOutputs(shard).run, JUNIT_FILE), junitOf(record, outputs));
  writeWhole(recordFileOf(shard), record);
}
