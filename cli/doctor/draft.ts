import { readText } from '../../helpers/files/read-text';
import { parseSandboxText, sandboxFrom } from '../../helpers/settings/sandbox-file';
import { DEFAULT_SANDBOX_FILE, type Settings, timeoutsOf } from '../../helpers/settings/settings';
import { eachOf, fittedTo, givenAt, type Lines, merged, withLine } from './lines';

/** The user's sandbox file with what has been learned over it, so that each check builds on those before. */
export class Draft {
  learned: Lines = {};
  readonly file: string;
  private readonly given: unknown;
  private readonly built = new Map<string, Settings>();

  constructor(private readonly settings: Settings) {
    const { sandboxFile } = settings;
    this.file = sandboxFile ?? DEFAULT_SANDBOX_FILE;
    this.given = sandboxFile && parseSandboxText(sandboxFile, readText(sandboxFile)).value;
  }

  learn(lines: Lines): void {
    this.learned = merged(this.learned, lines);
  }

  /** What the user wrote there. */
  givenAt(...path: string[]): unknown {
    return givenAt(this.given, path);
  }

  /** As a sandbox file would be parsed. */
  valueWith(more: Lines = {}): unknown {
    const lines = eachOf(merged(this.learned, more)).map((line) => fittedTo(this.given, line));
    return lines.reduce<unknown>((file, line) => withLine(file, line), this.given || {});
  }

  settingsWith(more: Lines): Settings {
    const key = JSON.stringify([this.learned, more]);
    const known = this.built.get(key);
    if (known) return known;
    const sandbox = sandboxFrom(this.file, { value: this.valueWith(more), lineOf: () => 1 });
    const settings = { ...this.settings, sandbox, timeouts: timeoutsOf(sandbox, this.settings.target) };
    this.built.set(key, settings);
    return settings;
  }
}
