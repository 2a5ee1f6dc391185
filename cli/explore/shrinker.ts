import { hasRace, type Step } from '../../fixtures/scenarios/step';
import { contains, shapeOf } from './generator/shape';
import { simplerThan } from './generator/simpler';
import type { DiscoveredShop } from './generator/situations';
import { isJudged, type PlayResult, Stopped } from './messages';

const REPLAYS = 5;
/** For a scenario that does not always break: the replays that give its rate, and the plays per shrink candidate. */
const REPLAYS_IF_FLAKY = 10;
const TRIES_IF_FLAKY = 4;

/** A scenario that broke a rule. */
export interface Counterexample {
  steps: Step[];
  played: Extract<ReplayResult, { status: 'broken' }>;
}

export interface Finding extends Counterexample {
  /** False if the exploration was stopped first. */
  isShrunk: boolean;
  replays: number;
  /** How many of the replays broke a rule. */
  repeats: number;
  /** How many of the replays could not be played, and so show nothing about its rate. */
  unplayedReplays: number;
  /** How many of the explored scenarios shrank to this finding. */
  occurrences: number;
}

/** `evidence` has the full timeouts too, and takes screenshots. */
export type ReplayMode = 'short timeouts' | 'full timeouts' | 'evidence';
/** `hadShortTimeout` is set if a rule broke for which the shop had less than the usual time. */
export type ReplayResult = PlayResult & { hadShortTimeout?: boolean };

export const isFlaky = ({ repeats, unplayedReplays, replays }: Finding): boolean => repeats + unplayedReplays < replays;

/**
 * Whether the steps have a race step, and the finding is flaky and has none. The finding has then probably met that
 * race by chance, and the steps reproduce it more reliably.
 */
const addsRaceToFlaky = (steps: Step[], finding: Finding | undefined): boolean =>
  finding !== undefined && isFlaky(finding) && hasRace(steps) && !hasRace(finding.steps);

/** Turns counterexamples into findings, one at a time, so that each can be compared with the earlier ones. */
export class Shrinker {
  readonly findings: Finding[] = [];
  private readonly tried = new Map<string, Promise<Counterexample | undefined>>();

  constructor(
    private readonly capabilities: DiscoveredShop,
    private readonly replay: (steps: Step[], mode: ReplayMode) => Promise<ReplayResult>,
    private readonly concurrency: number,
  ) {}

  /** Returns the new or known finding that it shrinks to, or undefined if it broke only with short timeouts. */
  async findingFor(counterexample: Counterexample): Promise<Finding | undefined> {
    const draft: Finding = {
      ...counterexample,
      isShrunk: false,
      replays: 0,
      repeats: 0,
      unplayedReplays: 0,
      occurrences: 0,
    };
    const finding = await this.shrinkAndConfirm(draft).catch((error: unknown) => {
      if (!(error instanceof Stopped)) throw error;
      // A counterexample that was still queued is most likely a known finding of the same rule.
      const isUntouched = draft.steps === counterexample.steps;
      return (isUntouched && this.findings.find(({ played }) => played.rule === counterexample.played.rule)) || draft;
    });
    if (finding === draft) this.findings.push(draft);
    if (finding) finding.occurrences++;
    return finding;
  }

  /** Updates the draft in place, so that progress survives if the exploration is stopped during any play. */
  private async shrinkAndConfirm(draft: Finding): Promise<Finding | undefined> {
    const original = { ...draft };
    if (!this.duplicateOf(draft)) await this.shrink(draft, 1, 'short timeouts');
    const known = this.duplicateOf(draft);
    if (known) return known;
    await this.confirmOrRevert(draft, original);
    if (draft.replays === 0) await this.confirm(draft);
    // A rule gets short timeouts only after it has been a finding, so dropping this one cannot make the result clean.
    if (draft.repeats === 0) return draft.played.hadShortTimeout ? undefined : draft;

    // A needless step may have stayed because a flaky fault did not show in the one play without it.
    if (draft.repeats < draft.replays || !draft.isShrunk) {
      const confirmed = { ...draft };
      const keepsRace = hasRace(draft.steps) && !isFlaky(draft);
      await this.shrink(draft, TRIES_IF_FLAKY, 'full timeouts', keepsRace);
      await this.confirmOrRevert(draft, confirmed);
    }
    return this.duplicateOf(draft) ?? draft;
  }

  /** Confirms the draft. Goes back to the longer scenario if the draft never breaks again, or is flaky without its race step. */
  private async confirmOrRevert(draft: Finding, longer: Finding): Promise<void> {
    await this.confirm(draft);
    const isWorse = draft.repeats === 0 || addsRaceToFlaky(longer.steps, draft);
    if (isWorse && draft.steps !== longer.steps) Object.assign(draft, longer);
  }

  private duplicateOf({ steps, played }: Counterexample): Finding | undefined {
    const others = this.findings.filter(
      (finding) => finding.played.rule === played.rule && !addsRaceToFlaky(steps, finding),
    );
    return (
      others.find((finding) => shapeOf(finding.steps) === shapeOf(steps)) ??
      others.find((finding) => contains(steps, finding.steps))
    );
  }

  private async shrink(draft: Finding, tries: number, mode: ReplayMode, keepsRace = false): Promise<void> {
    const candidates = simplerThan(draft.steps, this.capabilities).filter((steps) => !keepsRace || hasRace(steps));
    for (const [index, steps] of candidates.entries()) {
      const played = this.tryToBreak(steps, tries, mode);
      // Most candidates break no rule, so the next ones start early. A rejection is handled when it is awaited.
      for (const next of candidates.slice(index + 1, index + this.concurrency))
        this.tryToBreak(next, tries, mode).catch(() => {});
      const simpler = await played;
      // Shrinking must not turn a new fault into a known finding of another rule.
      if (!simpler || (simpler.played.rule !== draft.played.rule && this.duplicateOf(simpler))) continue;
      if (addsRaceToFlaky(draft.steps, this.duplicateOf(simpler))) continue;
      Object.assign(draft, simpler, { isShrunk: false, replays: 0, repeats: 0, unplayedReplays: 0 });
      return this.duplicateOf(draft) ? undefined : this.shrink(draft, tries, mode, keepsRace);
    }
    draft.isShrunk = true;
  }

  private tryToBreak(steps: Step[], tries: number, mode: ReplayMode): Promise<Counterexample | undefined> {
    const play = async (): Promise<Counterexample | undefined> => {
      for (let count = 0; count < tries; count++) {
        const played = await this.replay(steps, mode);
        if (played.status === 'broken') return { steps, played };
      }
      return undefined;
    };
    const key = `${tries} ${JSON.stringify(steps)}`;
    const counterexample = this.tried.get(key) ?? play();
    this.tried.set(key, counterexample);
    return counterexample;
  }

  /** Replays the draft with evidence and full timeouts until it breaks, then with short ones to measure its rate. */
  private async confirm(draft: Finding): Promise<void> {
    const isDone = (): boolean => draft.replays >= (draft.repeats === draft.replays ? REPLAYS : REPLAYS_IF_FLAKY);
    const again = async (mode: ReplayMode): Promise<void> => {
      const played = await this.replay(draft.steps, mode);
      draft.replays++;
      if (!isJudged(played)) draft.unplayedReplays++;
      if (played.status !== 'broken') return;
      draft.repeats++;
      if (mode === 'evidence') draft.played = played;
    };
    while (draft.repeats === 0 && !isDone()) await again('evidence');
    while (!isDone())
      await Promise.all(Array.from({ length: REPLAYS - (draft.replays % REPLAYS) }, () => again('short timeouts')));
  }
}
