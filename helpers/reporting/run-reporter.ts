import path from 'node:path';
import type {
  FullConfig,
  FullResult,
  Reporter,
  Suite,
  TestCase,
  TestError,
  TestResult,
} from '@playwright/test/reporter';
import { handover } from '../handover';
import { runOutputs } from '../paths';
import { settings, targetFacts } from '../settings/settings';
import { settle } from './attempt';
import { printable, progressLine, summaryText, targetName } from './console-text';
import { runFailureOf } from './failure-class';
import { flowRecordOf } from './flow-record';
import { rerunCommand } from './rerun';
import { emptyRecord } from './run-facts';
import { RECORD_FILE, writeWhole } from './run-record';

/** Prints the run, and writes its record. */
export default class RunReporter implements Reporter {
  private readonly record = emptyRecord(settings());
  private readonly handover = handover();
  private suite?: Suite;

  /** True even when quiet, as Playwright would add a reporter of its own. */
  printsToStdio(): boolean {
    return true;
  }

  onBegin({ shard }: FullConfig, suite: Suite): void {
    this.suite = suite;
    Object.assign(this.record, targetFacts(settings()));
    this.record.shard = shard ?? undefined;
    const count = suite.allTests().length;
    if (count > 0) this.print(`Running ${count} flow${count === 1 ? '' : 's'} on ${targetName(this.record)}\n`);
  }

  onStdOut(chunk: string | Buffer): void {
    if (!this.handover.quiet) process.stdout.write(settings().scrub(String(chunk)));
  }

  onStdErr(chunk: string | Buffer): void {
    if (!this.handover.quiet) process.stderr.write(settings().scrub(String(chunk)));
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    settle(test, result, rerunCommand(test));
    this.print(progressLine(flowRecordOf(test, false)));
  }

  onError(error: TestError): void {
    const { failureClass, detail } = runFailureOf(error);
    const { location } = error;
    const isUsers = location && /\.(spec|test)\./.test(location.file) && !detail.includes(location.file);
    const place = isUsers ? ` (${path.relative('.', location.file)}:${location.line})` : '';
    // With nothing loaded, Playwright adds that it found no tests.
    if (this.record.errors.length > 0 && detail.startsWith('No tests found')) return;
    if (this.record.errors.some((known) => known.detail.startsWith(detail))) return;
    this.record.errors.push({ failureClass, detail: detail + place });
  }

  onEnd({ status }: FullResult): void {
    const { recordFile, shard, repro } = this.handover;
    this.record.flows = (this.suite?.allTests() ?? []).map((test) => flowRecordOf(test, repro !== undefined));
    this.record.wasInterrupted = status === 'interrupted' || status === 'timedout';
    this.record.finishedAt = new Date().toISOString();
    writeWhole(recordFile ?? path.join(runOutputs(shard).run, RECORD_FILE), this.record);
    this.print(`\n${summaryText(this.record)}`);
  }

  private print(text: string): void {
    if (!this.handover.quiet) console.log(printable(text));
  }
}
