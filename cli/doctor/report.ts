import { printable } from '../../helpers/reporting/console-text';
import type { Scrub } from '../../helpers/secrets/scrub';
import { type Finding, findingText, firstLineOf } from './finding';

/** The doctor's console output, and the findings that count towards its result. */
export class Report {
  readonly findings: Finding[] = [];
  private readonly shown = new Set<string>();
  private nextHeading?: string;

  constructor(
    private readonly scrub: Scrub,
    private readonly write: (text: string) => void = console.log,
  ) {}

  print(text: string): void {
    this.write(printable(this.scrub(text)));
  }

  /** Starts a section. Its title is printed with its first line, so that an empty section is left out. */
  heading(title: string): void {
    this.nextHeading = title;
  }

  /** Counts a finding, and prints it unless that was done. */
  readonly add = (finding: Finding): void => {
    if (!this.findings.some(({ text }) => text === finding.text)) this.findings.push(finding);
    this.show(finding);
  };

  show(finding: Finding): void {
    this.showLine(findingText(finding));
  }

  /** Prints a finding that does not count until it is seen again. */
  showSeenOnce(finding: Finding): void {
    this.showLine(`  once  ${firstLineOf(finding)}`);
  }

  private showLine(line: string): void {
    if (this.shown.has(line)) return;
    if (this.nextHeading) this.print(`${this.shown.size > 0 ? '\n' : ''}${this.nextHeading}`);
    this.nextHeading = undefined;
    this.shown.add(line);
    this.print(line);
  }
}
