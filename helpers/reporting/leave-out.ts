import type { Suite, TestRun } from '@playwright/test/reporter';
import type { Handover } from '../run/handover';
import { LEFT_OUT } from './annotations';
import { flowRecordOf } from './flow-record';
import { selects } from './journeys';
import { helperProjects } from './run-facts';

/** Keeps the flows that the policy leaves out from running. Playwright always runs a set-up project in full. */
export function leaveOut(root: Suite, run: TestRun, rules: NonNullable<Handover['leftOut']>): void {
  if (rules.length === 0) return;
  const helpers = helperProjects(root.suites.flatMap((suite) => suite.project() ?? []));
  for (const test of root.suites.filter(({ title }) => !helpers.has(title)).flatMap((suite) => suite.allTests())) {
    const flow = flowRecordOf(test);
    const rule = rules.find((candidate) => selects(candidate, flow));
    if (rule) run.skip(test, LEFT_OUT + rule.reason);
  }
}
