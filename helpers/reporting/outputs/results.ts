import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { OUTPUT, runOutputs } from '../../basics/paths';
import { LAST_RUN_FILE, namesIn, ownNames, removeIfEmpty, removeOwn } from '../../files/own-files';
import { RECORD_FILE, readRecord } from '../run-record';

// What a run leaves behind, and how the next one clears it away.

export const JUNIT_FILE = 'junit.xml';
export const ENVIRONMENT_FILE = 'environment.properties';
/** The file that marks a shard's folder as merged. */
export const MERGED_MARK = 'merged';
const ALLURE_RESULT =
  /^([\da-f-]{36}-(result|container|attachment|globals)\b|categories\.json$|environment\.properties$)/;

const fileMatches = (file: string, pattern: RegExp): boolean =>
  existsSync(file) && pattern.test(readFileSync(file, 'utf8'));

/**
 * Lists the Allure results that a run wrote. The first release wrote no list of its files, and CI systems drop it
 * when they upload a shard. The environment file then shows whether the results are ours.
 */
export function ownAllureResults(folder: string): string[] {
  return ownNames(folder, () =>
    fileMatches(path.join(folder, ENVIRONMENT_FILE), /^Target=(standin|sandbox)$/m)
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
  // The first release wrote no list of its files, so its report is recognised by its title.
  const unlisted = (): string[] =>
    fileMatches(path.join(OUTPUT.allureReport, 'index.html'), /<title>\s*Checkouts on the /)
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

/** Removes the shards of an earlier merge, so that none of them can take the place of a shard that goes missing. */
export function removeMergedShards(): void {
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
