import { readText } from '../../helpers/files/read-text';
import { parseSandboxText, sandboxFrom } from '../../helpers/settings/sandbox-file';
import { DEFAULT_SANDBOX_FILE, type Settings, timeoutsOf } from '../../helpers/settings/settings';
import { wasDroppedByDoctor } from './dropped';
import { adaptedTo, entriesOf, mergePatches, type Patch, valueAt, withEntry } from './patch';

/** The user's sandbox file plus the corrections learned so far, so that each check builds on the earlier ones. */
export class Draft {
  learned: Patch = {};
  readonly file: string;
  private readonly text: string;
  private readonly given: unknown;
  private readonly built = new Map<string, Settings>();

  constructor(private readonly settings: Settings) {
    const { sandboxFile } = settings;
    this.file = sandboxFile ?? DEFAULT_SANDBOX_FILE;
    this.text = sandboxFile ? readText(sandboxFile) : '';
    this.given = sandboxFile && parseSandboxText(sandboxFile, this.text).value;
  }

  learn(lines: Patch): void {
    this.learned = mergePatches(this.learned, lines);
  }

  /** Returns the value that the user's own file has at a path. */
  userValueAt(...path: string[]): unknown {
    return valueAt(this.given, path);
  }

  /** Checks whether the file has a `none` at a path that an earlier doctor wrote, and that this one may replace. */
  wasDroppedByDoctor(...path: string[]): boolean {
    return wasDroppedByDoctor(this.text, adaptedTo(this.given, { path, value: undefined }).path);
  }

  /** Returns the parsed file with the learned corrections and `more` applied. */
  valueWith(more: Patch = {}): unknown {
    const lines = entriesOf(mergePatches(this.learned, more)).map((line) => adaptedTo(this.given, line));
    return lines.reduce<unknown>((file, line) => withEntry(file, line), this.given || {});
  }

  settingsWith(more: Patch): Settings {
    const key = JSON.stringify([this.learned, more]);
    const known = this.built.get(key);
    if (known) return known;
    const sandbox = sandboxFrom(this.file, { value: this.valueWith(more), lineOf: () => 1 });
    const settings = { ...this.settings, sandbox, timeouts: timeoutsOf(sandbox, this.settings.target) };
    this.built.set(key, settings);
    return settings;
  }
}
