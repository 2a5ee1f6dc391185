import { randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { FullConfig, Reporter, Suite, TestCase, TestError, TestResult, TestStep } from '@playwright/test/reporter';
import { isInside } from '../basics/paths';
import { claim } from '../files/own-files';
import { runnerOptions } from '../run/runner-state';
import { scratchFolder } from '../run/scratch';
import { HIDDEN } from '../secrets/hidden';
import { isLearnedPassword } from '../secrets/learned';
import { scrubPlaywrightReports } from '../secrets/playwright-reports';
import { scrubBytes, scrubFile } from '../secrets/scrub-files';
import { scrubDocument } from '../secrets/scrub-json';
import { settings } from '../settings/settings';
import { orUndefined } from './or-undefined';

type Attachment = TestResult['attachments'][number];

/** Removes secrets from the objects that all reporters share. It comes first, and edits them in place. */
export default class ScrubReporter implements Reporter {
  private readonly scrubs = settings();
  private readonly cleaned = new WeakSet<object>();
  private readonly startedAt = Date.now();
  private config?: FullConfig;

  printsToStdio(): boolean {
    return false;
  }

  async preprocess({ suite }: { suite: Suite }): Promise<void> {
    this.cleanTitles(suite);
  }

  onBegin(config: FullConfig): void {
    this.config = config;
  }

  onStepBegin(_test: TestCase, _result: TestResult, step: TestStep): void {
    const { scrub } = this.scrubs;
    step.title = scrub(step.title);
    step.subtitle &&= scrub(step.subtitle);
    this.cleanValues(step, ['params']);
    const { params = {} } = step;
    for (const key of Object.keys(params)) if (isLearnedPassword(params[key])) params[key] = HIDDEN;
  }

  onStepEnd(_test: TestCase, _result: TestResult, step: TestStep): void {
    this.cleanError(step.error);
    this.cleanAnnotations(step.annotations);
    this.cleanAttachments(step.attachments);
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    for (const error of result.errors) this.cleanError(error);
    this.cleanAttachments(result.attachments);
    this.cleanAnnotations([...test.annotations, ...result.annotations]);
    for (const stream of ['stdout', 'stderr'] as const) {
      if (result[stream].length > 0) result[stream] = [this.scrubs.scrub(result[stream].join(''))];
    }
  }

  onError(error: TestError): void {
    this.cleanError(error);
  }

  /** Cleans the parts of the config that Playwright's JSON and HTML reports print, such as a web server's variables. */
  onEnd(): void {
    if (!this.config) return;
    this.cleanValues(this.config, ['argv', 'metadata', 'reporter', 'webServer']);
    for (const project of this.config.projects) this.cleanValues(project, ['metadata']);
  }

  async onExit(): Promise<void> {
    // Messages are clean by now, so this pass uses the milder scrub, which leaves titles whole.
    const { scrubName } = this.scrubs;
    if (this.config) scrubPlaywrightReports(this.config, this.startedAt, { scrub: scrubName, scrubName });
  }

  private cleanValues<Holder>(holder: Holder, keys: (keyof Holder)[]): void {
    for (const key of keys) {
      // Some values have no JSON, such as a client in a reporter's options. No report can show those either.
      const written = orUndefined(() => JSON.stringify(holder[key])) ?? '';
      const clean = scrubDocument(written, this.scrubs);
      if (clean !== written) holder[key] = JSON.parse(clean);
    }
  }

  private cleanTitles(suite: Suite): void {
    for (const entry of suite.entries()) {
      if (entry.type === 'test' || entry.type === 'describe') entry.title = this.scrubs.scrubName(entry.title);
      if (entry.type === 'test') this.cleanAnnotations(entry.annotations);
      else this.cleanTitles(entry);
    }
  }

  private cleanAnnotations(annotations: TestCase['annotations']): void {
    for (const note of annotations) note.description &&= this.scrubs.scrub(String(note.description));
  }

  private cleanError(error: TestError | undefined): void {
    if (!error || this.cleaned.has(error)) return;
    this.cleaned.add(error);
    for (const key of ['message', 'stack', 'snippet', 'value'] as const) error[key] &&= this.scrubs.scrub(error[key]);
    // Playwright adds what the page showed, under a key that its types do not name.
    if ('errorContext' in error) error.errorContext &&= this.scrubs.scrub(String(error.errorContext));
    this.cleanError(error.cause);
  }

  private cleanAttachments(attachments: Attachment[]): void {
    for (const attachment of attachments) {
      if (this.cleaned.has(attachment)) continue;
      this.cleaned.add(attachment);
      attachment.name = this.scrubs.scrubName(attachment.name);
      try {
        attachment.body &&= scrubBytes(attachment.body, this.scrubs);
        attachment.path &&= this.cleanFile(attachment.path);
      } catch {
        const body = Buffer.from('This attachment is left out, as it could not be checked for secrets.');
        Object.assign(attachment, { body, path: undefined, contentType: 'text/plain' });
      }
    }
  }

  /** Returns the path of a clean file. A user's file, such as a snapshot's baseline, is copied and not changed. */
  private cleanFile(file: string): string {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
    if (this.claimIfWritten(file)) {
      scrubFile(file, this.scrubs);
      return file;
    }
    const bytes = readFileSync(file);
    const clean = scrubBytes(bytes, this.scrubs);
    if (clean === bytes) return file;
    const copy = path.join(scratchFolder(), randomUUID(), path.basename(file));
    mkdirSync(path.dirname(copy));
    writeFileSync(copy, clean);
    return copy;
  }

  /** Returns whether this run wrote the file in a flow's folder, and if so lists that folder as ours. */
  private claimIfWritten(file: string): boolean {
    const folders =
      runnerOptions.read().artifactFolders ?? this.config?.projects.map(({ outputDir }) => outputDir) ?? [];
    const folder = folders.find((candidate) => isInside(candidate, path.dirname(file)));
    const stats = lstatSync(file);
    // A file system may store coarser times than the clock gives.
    if (!folder || !stats.isFile() || stats.ctimeMs < this.startedAt - 2000) return false;
    claim(folder, path.relative(folder, file).split(path.sep).slice(0, 1));
    return true;
  }
}
