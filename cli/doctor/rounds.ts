import { setTimeout as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { isConfirmedBy, verdictOn } from './confirmation';
import { type DoctorRun, type Facts, LIMITS, LimitReachedError, noFacts } from './doctor-run';
import { type Finding, findingForError, miss } from './finding';
import type { Patch } from './patch';
import type { Report } from './report';

/** The least time between two runs of a check, so that one short outage cannot spoil both. */
const REPEAT_AFTER_MS = 15_000;
/** The share of the limits that each round may reach. The first leaves enough to confirm what it has found. */
const ROUND_SHARES = [2 / 3, 1, 1];

export interface Check {
  section: string;
  /** Unique among the checks. Defaults to the section. */
  name?: string;
  /** Reports its findings to the `DoctorRun`. */
  run(): Promise<void>;
  /** Replaces the usual finding for an error that `run` throws. */
  findingFor?(error: unknown): Finding;
}

interface Knowledge {
  learned: Patch;
  facts: Facts;
}

/** The latest run of a check. */
interface Observation {
  findings: Finding[];
  /** What all earlier runs of the check found. */
  earlier: Finding[];
  before: Knowledge;
  after: Knowledge;
  endedAt: number;
}

const isConfirmed = ({ findings, earlier }: Observation): boolean =>
  findings.every((finding) => isConfirmedBy(earlier, finding));

/**
 * Runs the checks in rounds, until each miss and correction has been seen twice. Every round starts from the user's own
 * file, and repeats a check only if it has something to confirm, or if what it builds on has changed.
 */
export class Rounds {
  private observations = new Map<string, Observation>();

  constructor(
    private readonly doctor: DoctorRun,
    private readonly report: Report,
    private readonly signal: AbortSignal,
    private readonly repeatAfterMs = REPEAT_AFTER_MS,
  ) {}

  /** Leaves only confirmed corrections in the draft. `checks` is called for each round. */
  async run(checks: () => Iterable<Check>): Promise<void> {
    const { doctor, report } = this;
    let isComplete = false;
    for (const [index, share] of ROUND_SHARES.entries()) {
      doctor.allowedShare = share;
      if (index === 1)
        report.print(
          `\nChecks whose result was seen only once are repeated, at least ${this.repeatAfterMs / 1000} s after the first time.`,
        );
      isComplete = await this.round(checks(), index > 0);
      if (isComplete ? [...this.observations.values()].every(isConfirmed) : share === 1) break;
    }

    report.heading('What was seen only once');
    doctor.draft.learned = {};
    for (const finding of [...this.observations.values()].flatMap((each) => verdictOn(each.findings, each.earlier))) {
      if (finding.fix) doctor.draft.learn(finding.fix);
      report.add(finding);
    }
    const spent = `The limit of ${LIMITS.payments} payments or ${LIMITS.minutes} minutes is reached. Keep what was learned, and run the doctor again.`;
    if (!isComplete) report.add(miss(spent));
  }

  /** Returns false if a limit has ended the round early. */
  private async round(checks: Iterable<Check>, isRepeat: boolean): Promise<boolean> {
    const ofRound = new Map<string, Observation>();
    let section: string | undefined;
    this.knowledge = { learned: {}, facts: noFacts() };
    for (const check of checks) {
      if (check.section !== section) this.report.heading(isRepeat ? `${check.section}, again` : check.section);
      section = check.section;
      const name = check.name ?? section;
      const last = this.observations.get(name);
      const stillHolds = last && isConfirmed(last) && isDeepStrictEqual(last.before, this.knowledge);
      const observation = stillHolds ? last : await this.observe(check, name, last);
      if (!observation) return false;
      this.knowledge = observation.after;
      for (const each of [ofRound, this.observations]) each.set(name, observation);
    }
    // A check that this round did not have, such as that of a method which is not offered after all, no longer counts.
    this.observations = ofRound;
    return true;
  }

  /** Runs a check, and prints what it finds. Returns undefined if a limit stops it. */
  private async observe(check: Check, name: string, last?: Observation): Promise<Observation | undefined> {
    const { doctor, report, signal } = this;
    const dueAt = last && !isConfirmed(last) ? last.endedAt + this.repeatAfterMs : 0;
    await pause(Math.max(0, dueAt - Date.now()), undefined, { signal });
    const before = this.knowledge;
    doctor.findings = [];
    try {
      await check.run();
    } catch (error) {
      if (error instanceof LimitReachedError) return undefined;
      doctor.report(check.findingFor?.(error) ?? findingForError(name, error));
    }
    // An interruption closes the browser and the connections, so what the check has met since then means nothing.
    signal.throwIfAborted();

    const { findings } = doctor;
    const earlier = last ? [...last.earlier, ...last.findings] : [];
    for (const finding of findings) {
      if (isConfirmedBy(earlier, finding)) report.show(finding);
      else report.showSeenOnce(finding);
    }
    return { findings, earlier, before, after: this.knowledge, endedAt: Date.now() };
  }

  private get knowledge(): Knowledge {
    return structuredClone({ learned: this.doctor.draft.learned, facts: this.doctor.facts });
  }

  private set knowledge(given: Knowledge) {
    const { learned, facts } = structuredClone(given);
    this.doctor.draft.learned = learned;
    this.doctor.facts = facts;
  }
}
