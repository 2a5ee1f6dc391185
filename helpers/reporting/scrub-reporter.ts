import type { Reporter, Suite, TestCase, TestError, TestResult, TestStep } from '@playwright/test/reporter';
import { scrubBytes, scrubFile } from '../secrets/scrub-files';
import { settings } from '../settings/settings';
import { classify } from './failure-class';
import { journeyName, journeyOf } from './journeys';
import { rerunCommand } from './rerun';

/** Reporters share Playwright's objects. This one comes first, and edits them in place for all the others. */
export default class ScrubReporter implements Reporter {
  private readonly scrub = settings().scrub;
  private readonly cleaned = new WeakSet<object>();

  printsToStdio(): boolean {
    return false;
  }

  onBegin(_config: unknown, suite: Suite): void {
    for (const test of suite.allTests()) test.title = this.scrub(test.title);
  }

  onTestBegin(test: TestCase): void {
    test.annotations.push({ type: 'allure.label.feature', description: journeyName(journeyOf(test.tags)) });
  }

  onStepBegin(_test: TestCase, _result: TestResult, step: TestStep): void {
    step.title = this.scrub(step.title);
    step.subtitle &&= this.scrub(step.subtitle);
    for (const [name, value] of Object.entries(step.params ?? {})) {
      const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
      const clean = this.scrub(text);
      if (step.params && clean !== text) step.params[name] = clean;
    }
  }

  onStepEnd(_test: TestCase, _result: TestResult, step: TestStep): void {
    this.cleanError(step.error);
    this.cleanAttachments(step.attachments);
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    for (const error of result.errors) this.cleanError(error);
    this.cleanAttachments(result.attachments);
    for (const note of [...test.annotations, ...result.annotations]) note.description &&= this.scrub(note.description);
    for (const stream of ['stdout', 'stderr'] as const) {
      if (result[stream].length > 0) result[stream] = [this.scrub(result[stream].join(''))];
    }
    const [first] = result.errors;
    if (!first) return;
    // Allure picks a category by the message.
    const { failureClass, detail } = classify(first.message ?? first.value ?? '');
    first.message = `[${failureClass}] ${detail}\nRerun:    ${rerunCommand(test)}`;
  }

  onError(error: TestError): void {
    this.cleanError(error);
  }

  private cleanError(error: TestError | undefined): void {
    if (!error) return;
    for (const key of ['message', 'stack', 'snippet', 'value'] as const) error[key] &&= this.scrub(error[key]);
    this.cleanError(error.cause);
  }

  private cleanAttachments(attachments: TestResult['attachments']): void {
    for (const attachment of attachments) {
      if (this.cleaned.has(attachment)) continue;
      this.cleaned.add(attachment);
      attachment.name = this.scrub(attachment.name);
      attachment.body &&= scrubBytes(attachment.body, this.scrub);
      if (attachment.path) scrubFile(attachment.path, this.scrub);
    }
  }
}
