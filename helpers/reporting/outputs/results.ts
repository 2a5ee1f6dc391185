import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT, runOutputs } from '../../basics/paths';
import { LAST_RUN_FILE, namesIn, ownNames, removeIfEmpty, removeOwn } from '../../files/own-files';
import { RECORD_FILE, readRecord } from '../run-record';

// What a run leaves behind, and how the next one clears it away.

export const JUNIT_FILE = 'junit.xml';
export const ENVIRONMENT_FILE = 'environment.properties';
/** In the folder of a shard that has been merged. */
export const MERGED_MARK = 'merged';
const ALLURE_RESULT =
  /^([\da-f-]{36}-(result|container|attachment|globals)\b|categories\.json$|environment\.properties$)/;

const holds = (file: string, sign: RegExp): boolean => existsSync(file) && sign.test(readFileSync(file, 'utf8'));

/** Without a list they are known by their environment. CI systems also drop the list when they upload a shard. */
export function ownAllureResults(folder: string): string[] {
  return ownNames(folder, () =>
    holds(path.join(folder, ENVIRONMENT_FILE), /^Target=(standin|sandbox)$/m)
      ? namesIn(folder).filter((name) => ALLURE_RESULT.test(name))
      : [],
  );
}

/** Removes the last run's record, JUnit file, Allure results and report, or those of one shard. */
export function clearResults(shard?: string): void {
  const { run, allureResults } = runOutputs(shard);
  for (const name of [RECORD_FILE, JUNIT_FILE]) rmSync(path.join(run, name), { force: true });
  removeOwn(allureResults, ownAllureResults(allureResults));
  if (shard) return;
  const unlisted = (): string[] =>
    holds(path.join(OUTPUT.allureReport, 'index.html'), /<title>\s*Checkouts on the /)
      ? ['index.html', 'summary.json', 'test-results.json']
      : [];
  removeOwn(OUTPUT.allureReport, ownNames(OUTPUT.allureReport, unlisted));
}

/** Removes the flows' folders. Without a list, they are those that the run's record names. */
export function clearArtifacts(folder: string, recordFile: string): void {
  const unlisted = (): string[] =>
    (readRecord(recordFile)?.flows ?? []).flatMap(({ artifacts }) =>
      artifacts && path.resolve(artifacts, '..') === folder ? path.basename(artifacts) : [],
    );
  removeOwn(folder, ownNames(folder, unlisted));
}

/** A new shard starts a new round: what was merged before must not stand in for a shard that goes missing. */
export function forgetMergedShards(): void {
  for (const shard of namesIn(OUTPUT.shards)) {
    const folder = path.join(OUTPUT.shards, shard);
    if (!existsSync(path.join(folder, MERGED_MARK))) continue;
    rmSync(path.join(folder, MERGED_MARK), { force: true });
    const outputs = runOutputs(shard);
    clearArtifacts(outputs.artifacts, path.join(outputs.run, RECORD_FILE));
    rmSync(path.join(outputs.artifacts, LAST_RUN_FILE), { force: true });
    clearResults(shard);
    for (const emptied of [...Object.values(outputs), folder]) removeIfEmpty(emptied);
  }
}
