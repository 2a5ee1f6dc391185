import { counted, scenarioCount } from './conclusion';
import type { Exploration } from './exploration';

const ON_A_TERMINAL_MS = 500;
const IN_A_LOG_MS = 10_000;
const ERASE_LINE = '\r\x1b[K';

/** The progress line. It is redrawn on a terminal, and printed now and then in a log, if it has changed. */
export class Progress {
  private readonly isTerminal = Boolean(process.stdout.isTTY);
  private readonly timer = setInterval(() => this.show(), this.isTerminal ? ON_A_TERMINAL_MS : IN_A_LOG_MS).unref();
  private lastLine?: string;

  constructor(private readonly exploration: Exploration) {}

  /** Prints a message above the progress line. */
  print(text: string): void {
    console.log(`${this.isTerminal ? ERASE_LINE : ''}${text}`);
  }

  show(): void {
    const line = progressLine(this.exploration, Date.now());
    if (this.isTerminal) process.stdout.write(ERASE_LINE + line.slice(0, (process.stdout.columns || 80) - 1));
    else if (line !== this.lastLine) console.log(line);
    this.lastLine = line;
  }

  end(): void {
    clearInterval(this.timer);
    if (this.isTerminal) process.stdout.write(ERASE_LINE);
  }
}

export function progressLine(exploration: Exploration, now: number): string {
  const { scenarios, planned, findings, pendingShrinks, budget, discovery, stop } = exploration;
  if (!discovery) return '  Playing plain scenarios to see what the shop supports';
  const pace = (now - (scenarios[0]?.played.startedAt ?? Number.NaN)) / scenarios.length;
  const [byRuns, byTime] = [pace * (planned - scenarios.length), (budget.deadline ?? Number.POSITIVE_INFINITY) - now];
  const leftMs = Number.isNaN(byRuns) ? byTime : Math.min(byRuns, byTime);
  const endsByTime = byTime === leftMs && budget.deadline;
  const parts = [
    endsByTime ? scenarioCount(scenarios.length) : `${scenarios.length} of ${scenarioCount(planned)}`,
    counted(findings.length, 'finding'),
    pendingShrinks > 0 && `${pendingShrinks} being shrunk`,
    !stop && Number.isFinite(leftMs) && `about ${timeText(Math.max(0, leftMs))} left`,
  ];
  return `  ${parts.filter(Boolean).join(', ')}`;
}

function timeText(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  return seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
}
