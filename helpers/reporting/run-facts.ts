import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { FullConfig, FullProject, TestCase } from '@playwright/test/reporter';
import { PACKAGE_ROOT, shownPath } from '../basics/paths';
import { defaultConfigFile } from '../run/config-file';
import { runRequest } from '../run/request';
import { setupResult } from '../run/runner-state';
import { suiteFiles } from '../run/scenario-files';
import { type Settings, targetFacts } from '../settings/settings';
import { browserNameOf } from './browser-name';
import { flowIdOf, flowKeyOf, projectOf, specFileOf } from './flow-id';
import type { RunRecord } from './run-record';

const REFERENCE_SHOP = 'the reference shop';

/** Creates the record of a run that starts now. */
export function emptyRecord(settings: Settings): RunRecord {
  const { given, scrubName } = settings;
  const { env } = process;
  const release = runRequest.read().release?.trim() || given.CHECKOUT_RELEASE?.value;
  const { commit = env.GITHUB_SHA || env.CI_COMMIT_SHA || undefined, hasUncommittedChanges } = gitState();
  const now = new Date().toISOString();
  return {
    formatVersion: 1,
    ...targetFacts(settings, setupResult.read().standin),
    release: release && scrubName(release),
    commit,
    hasUncommittedChanges,
    runId: given.CHECKOUT_RUN_ID?.value ?? env.GITHUB_RUN_ID ?? env.CI_PIPELINE_ID,
    versions: {
      'checkout-harness': require(path.join(PACKAGE_ROOT, 'package.json')).version,
      playwright: require('@playwright/test/package.json').version,
      node: process.versions.node,
    },
    startedAt: now,
    finishedAt: now,
    wasInterrupted: false,
    errors: [],
    flows: [],
  };
}

function gitState(): Pick<RunRecord, 'commit' | 'hasUncommittedChanges'> {
  const args = ['--no-optional-locks', 'status', '--porcelain=v2', '--branch', '--untracked-files=no'];
  const { status, stdout } = spawnSync('git', args, { encoding: 'utf8', maxBuffer: 100_000_000 });
  const commit = status === 0 ? /^# branch\.oid ([\da-f]+)$/m.exec(stdout)?.[1] : undefined;
  return commit ? { commit, hasUncommittedChanges: /^[^#\n]/m.test(stdout) || undefined } : {};
}

/** Returns the names of the projects that set up or clean up for others. */
export const helperProjects = (projects: { dependencies?: string[]; teardown?: string }[]): Set<string | undefined> =>
  new Set(projects.flatMap(({ dependencies = [], teardown }) => [...dependencies, ...(teardown ? [teardown] : [])]));

function flowProjects({ projects }: FullConfig): FullProject[] {
  const helpers = helperProjects(projects);
  return projects.filter(({ name }) => !helpers.has(name) && name !== WHOLE_SUITE);
}

const listed = (names: string[]): string => [...new Set(names)].sort().join(' and ');

/** Names the browser of each project that has flows, by the project's name. */
export const browsersOf = (config: FullConfig, { browser }: Settings): Map<string, string> =>
  new Map(flowProjects(config).map(({ name, use }) => [name, browserNameOf(use, browser)]));

type ConfigFacts = Pick<
  RunRecord,
  'shop' | 'isReferenceShop' | 'hasSeveralShops' | 'browser' | 'config' | 'shard' | 'failsOnFlaky' | 'skipsSnapshots'
>;

/** Reads the record's facts from the config. A shop without a name is named after its config file. */
export function configFacts(config: FullConfig, settings: Settings): ConfigFacts {
  const file = config.configFile ?? defaultConfigFile();
  const shops = flowProjects(config).map(({ use }) => (use as { shop?: { name?: string } }).shop);
  const names = shops.map((shop) => (shop ? shop.name?.trim() || `the shop in ${shownPath(file)}` : REFERENCE_SHOP));
  const ignoresSnapshots = config.projects.some(({ ignoreSnapshots }) => ignoreSnapshots);
  return {
    shop: settings.scrubName(listed(names)),
    browser: listed([...browsersOf(config, settings).values()]),
    isReferenceShop: shops.every((shop) => !shop),
    hasSeveralShops: new Set(shops).size > 1 || undefined,
    config: file === defaultConfigFile() ? undefined : shownPath(file),
    shard: config.shard ?? undefined,
    failsOnFlaky: config.failOnFlakyTests || undefined,
    skipsSnapshots: ignoresSnapshots || ['all', 'changed'].includes(config.updateSnapshots) || undefined,
  };
}

/** The name of the projects in which a catalogue lists every flow, whatever the config selects. */
export const WHOLE_SUITE = 'whole suite';

export function suiteOf(tests: TestCase[]): NonNullable<RunRecord['suite']> {
  const ids = new Set(tests.map((test) => flowIdOf(projectOf(test), flowKeyOf(test))));
  const files = new Set([...tests.map(specFileOf), ...suiteFiles()]);
  // Sorted and without carriage returns, so that the digest is the same on every machine.
  const parts = [...ids, ...[...files].map((file) => readFileSync(file, 'latin1').replaceAll('\r', ''))].sort();
  return { flows: ids.size, digest: createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 12) };
}
