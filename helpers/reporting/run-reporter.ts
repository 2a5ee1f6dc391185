import { existsSync } from 'node:fs';
import type * as playwright from '@playwright/test/reporter';
import { diskProblemOf } from '../basics/disk-errors';
import { messageOf } from '../basics/errors';
import { isRunning } from '../run/processes';
import { runRequest } from '../run/request';
import { runnerOptions, setupResult } from '../run/runner-state';
import { isSetupDone } from '../run/setup-done';
import { recordFile } from '../run/shared-files';
import { settings, targetFacts } from '../settings/settings';
import { TEST_ID_LABEL } from './allure-options';
import { progressLine, summaryText } from './console-text';
import { addRunError } from './failure-class';
import { projectOf } from './flow-id';
import { evidenceIn, flowRecordOf } from './flow-record';
import { clearLastRun, recordFileOf, storeRun } from './outputs/run-store';
import { rerunCommand } from './rerun';
import { RunConsole } from './run-console';
import { browsersOf, configFacts, emptyRecord, helperProjects, suiteOf } from './run-facts';
import { isEmptyShard, outcomeOf } from './run-outcome';
import { flowCount, targetName } from './subject';
import { finalizeResult } from './test-result';

/** Builds the record of a run, prints its progress, and stores it. */
export default class RunReporter implements playwright.Reporter {
  private readonly request = runRequest.read();
  private readonly record = emptyRecord(settings());
  private readonly console = new RunConsole();
  private tests: playwright.TestCase[] = [];
  private helpers = new Set<string | undefined>();
  private browsers = new Map<string, string>();
  private hasEnded = false;

  constructor() {
    // The empty file shows the command that the runner has started.
    recordFile()?.write('');
    runnerOptions.write({ ...runnerOptions.read(), isRecorded: true });
  }

  /** Returns true even when quiet, or Playwright would add a reporter of its own. */
  printsToStdio(): boolean {
    return true;
  }

  async preprocess({ suite }: { suite: playwright.Suite }): Promise<void> {
    this.record.suite = suiteOf(suite.allTests());
  }

  onBegin(config: playwright.FullConfig, suite: playwright.Suite): void {
    const { record } = this;
    Object.assign(record, targetFacts(settings(), setupResult.read().standin), configFacts(config, settings()));
    this.tests = suite.allTests();
    this.helpers = helperProjects(config.projects);
    this.browsers = browsersOf(config, settings());
    if (this.tests.length === 0) return;
    for (const test of this.tests) this.onTestBegin(test);
    this.console.progress(`Running ${flowCount(this.tests.length)} on ${targetName(record)}, with ${record.shop}\n`);
    clearLastRun();
  }

  /** Labels the test, to find Allure's result by. Each retry needs that again, as workers replace annotations. */
  onTestBegin({ id, annotations }: playwright.TestCase): void {
    const type = `allure.label.${TEST_ID_LABEL}`;
    if (!annotations.some((note) => note.type === type)) annotations.push({ type, description: id });
  }

  onStdOut(chunk: string | Buffer, test?: playwright.TestCase): void {
    this.console.echo('stdout', chunk, test);
  }

  onStdErr(chunk: string | Buffer, test?: playwright.TestCase): void {
    this.console.echo('stderr', chunk, test);
  }

  onTestEnd(test: playwright.TestCase, result: playwright.TestResult): void {
    finalizeResult(test, result, rerunCommand(test.title, projectOf(test), this.record.config));
    this.console.flush(test);
    this.console.progress(progressLine(flowRecordOf(test)));
    // Nothing reads the steps later, and a long internal run has millions.
    if (this.request.mode === 'internal') result.steps.length = 0;
  }

  onError(error: playwright.TestError): void {
    const added = addRunError(this.record.errors, error);
    // A later reporter may fail after the summary.
    if (added && this.hasEnded) this.console.summary(`[${added.failureClass}] ${added.detail}`);
  }

  async onEnd({ status }: playwright.FullResult): Promise<{ status: 'failed' } | undefined> {
    const { record } = this;
    const hasSeveralBrowsers = new Set(this.browsers.values()).size > 1;
    record.flows = this.tests.map((test) => ({
      ...flowRecordOf(test, record.config),
      browser: hasSeveralBrowsers ? this.browsers.get(projectOf(test)) : undefined,
      isSetUp: this.helpers.has(projectOf(test)) || undefined,
    }));
    if (this.request.mode !== 'suite') this.addEvidence();
    record.wasInterrupted = status === 'interrupted' || status === 'timedout';
    record.finishedAt = new Date().toISOString();
    this.hasEnded = true;
    this.console.flush(undefined);
    this.console.summary(`\n${summaryText(record)}`);
    // Playwright passes a run whose flows were skipped, whatever the reason.
    const isUnproven = status === 'passed' && record.flows.length > 0 && outcomeOf(record).exitCode !== 0;
    return isUnproven && this.request.mode === 'suite' ? { status: 'failed' } : undefined;
  }

  /** Stores the results. This comes after onEnd, in which Allure's reporter writes its drafts. */
  async onExit(): Promise<void> {
    const { mode, command } = this.request;
    // The lock ended with the command, so another run may be using the output folders.
    if (command && !isRunning(command.pid)) return;
    try {
      if (mode === 'suite') this.store();
    } catch (error) {
      this.onError({ message: `The results could not be stored. ${diskProblemOf(error) ?? messageOf(error)}` });
      this.record.wasNotStored = true;
      // Playwright has decided its exit code by now.
      process.on('exit', () => {
        process.exitCode ||= 1;
      });
    }
    recordFile()?.write(this.record);
  }

  private addEvidence(): void {
    const alsoPrinted = settings().scrub(this.console.outsideFlows);
    for (const [index, flow] of this.record.flows.entries()) {
      const result = this.tests[index]?.results.at(-1);
      flow.evidence = result && evidenceIn(result, alsoPrinted);
    }
  }

  private store(): void {
    const { record, tests } = this;
    if (tests.length === 0) {
      // A failed set-up counts as a result. A wrong filter, or a file that does not load, does not.
      const isResult = isSetupDone() ? isEmptyShard(record) : record.errors.length > 0;
      if (!isResult && existsSync(recordFileOf(runnerOptions.read().shard))) {
        this.console.summary("Nothing ran, so the last run's results are left as they were.");
        return;
      }
      clearLastRun();
    }
    storeRun(record, tests);
  }
}
