import type { Reporter, Suite, TestRun } from '@playwright/test/reporter';
import { flowRecordOf, markLeftOut } from '../../helpers/reporting/flow-record';
import { selects } from '../../helpers/reporting/journeys';
import { helperProjects } from '../../helpers/reporting/run-facts';
import { settings } from '../../helpers/settings/settings';
import type { Policy } from './policy';

/** Skips the flows that the policy leaves out. Playwright always runs a set-up project in full. */
export default class LeaveOutReporter implements Reporter {
  constructor(private readonly policy: Pick<Policy, 'leaveOut'>) {}

  async preprocess({ suite, testRun }: { suite: Suite; testRun: TestRun }): Promise<void> {
    const helpers = helperProjects(suite.suites.flatMap((project) => project.project() ?? []));
    for (const test of suite.suites.flatMap((project) => (helpers.has(project.title) ? [] : project.allTests()))) {
      const flow = flowRecordOf(test);
      const rule = this.policy.leaveOut.find((candidate) => selects(candidate, flow));
      if (!rule) continue;
      testRun.skip(test, `Left out by the policy: ${rule.reason}`);
      markLeftOut(test, settings().scrub(rule.reason));
    }
  }
}
