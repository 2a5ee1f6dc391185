import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { PACKAGE_ROOT } from '../paths';
import { type Settings, targetFacts } from '../settings/settings';
import type { RunRecord } from './run-record';

/** The record of a run that starts now and has done nothing yet. */
export function emptyRecord(settings: Settings): RunRecord {
  const { given, scrub } = settings;
  const { env } = process;
  const release = given.CHECKOUT_RELEASE?.value;
  const now = new Date().toISOString();
  return {
    formatVersion: 1,
    ...targetFacts(settings),
    release: release && scrub(release),
    commit: commitOfCurrentFolder() ?? env.GITHUB_SHA ?? env.CI_COMMIT_SHA,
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

function commitOfCurrentFolder(): string | undefined {
  const { status, stdout } = spawnSync('git', ['rev-parse', 'HEAD'], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}
