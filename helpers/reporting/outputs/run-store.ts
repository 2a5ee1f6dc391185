import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import type { TestCase } from '@playwright/test/reporter';
import { isInside, OUTPUT, runOutputs } from '../../basics/paths';
import { writeAtomically } from '../../basics/write-atomically';
import { LAST_RUN_FILE } from '../../files/own-files';
import { runRequest } from '../../run/request';
import { runnerOptions } from '../../run/runner-state';
import { scratchFolder } from '../../run/scratch';
import { storeAllureResults } from '../allure-results';
import { type FlowOutput, junitOf } from '../junit';
import { type FlowRecord, RECORD_FILE, type RunRecord } from '../run-record';
import { clearArtifacts, clearResults, JUNIT_FILE, removeMergedShards } from './results';

/** Returns the temporary paths that Playwright and Allure write to. Only `storeRun` saves anything from there. */
export const drafts = (): Record<'playwright' | 'allure' | 'lastRun', string> => ({
  playwright: path.join(scratchFolder(), 'playwright'),
  allure: path.join(scratchFolder(), 'allure'),
  lastRun: path.join(scratchFolder(), LAST_RUN_FILE),
});

/** Gives Playwright a copy of the list that `--last-failed` reads, as it overwrites that even if nothing runs. */
export function copyLastRunFile(artifactFolder: string): void {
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
  if (shard) removeMergedShards();
  clearResults(shard);
}

/** Writes the record, the Allure results and the JUnit file. `tests` are in the order of the record's flows. */
export function storeRun(record: RunRecord, tests: TestCase[]): void {
  const { shard, artifactFolders: [artifacts] = [] } = runnerOptions.read();
  const { run, allureResults } = runOutputs(shard);
  const flows = tests.flatMap((test, index) => (record.flows[index] ? { test, flow: record.flows[index] } : []));
  storeAllureResults(record, allureResults, drafts().allure, new Map(flows.map(({ test, flow }) => [test.id, flow])));
  storeRecord(record, shard, new Map(flows.map(({ test, flow }) => [flow, flowOutputOf(test, run)])));
  if (!artifacts || !existsSync(drafts().lastRun)) return;
  mkdirSync(artifacts, { recursive: true });
  copyFileSync(drafts().lastRun, path.join(artifacts, LAST_RUN_FILE));
}

export function storeRecord(record: RunRecord, shard?: string, outputs?: Map<FlowRecord, FlowOutput>): void {
  writeAtomically(path.join(runOutputs(shard).run, JUNIT_FILE), junitOf(record, outputs));
  writeAtomically(recordFileOf(shard), record);
}

/** Collects a flow's annotations, what it printed, and its files in the form that Jenkins and GitLab link to. */
function flowOutputOf({ annotations, results }: TestCase, runFolder: string): FlowOutput {
  const files = results
    .flatMap(({ attachments }) => attachments.flatMap((attachment) => attachment.path ?? []))
    .filter((file) => !isInside(scratchFolder(), file))
    .map((file) => `\n[[ATTACHMENT|${path.relative(runFolder, file)}]]\n`);
  return {
    properties: annotations
      .filter(({ type }) => !/^(allure\.|_)/.test(type))
      .map(({ type, description = '' }) => [type, description]),
    stdout: [...results.flatMap(({ stdout }) => stdout), ...files].join(''),
    stderr: results.flatMap(({ stderr }) => stderr).join(''),
  };
}
