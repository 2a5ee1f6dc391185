import type { ShopCapabilities } from '../../fixtures/scenarios/capabilities';
import type { Step } from '../../fixtures/scenarios/step';
import { contains, shapeOf } from './generator/shape';
import { simplerThan } from './generator/simpler';
import { type Played, Stopped } from './messages';

const REPLAYS = 5;
/** For a story that does not always break, and for each try at shrinking it. */
const REPLAYS_FOR_A_RATE = 10;
const TRIES_IF_UNSTEADY = 4;

/** A story that broke a rule. */
export interface Lead {
  steps: Step[];
  played: Extract<Replayed, { status: 'broken' }>;
}

export interface Finding extends Lead {
  /** False if the exploration was stopped first. */
  isShrunk: boolean;
  replays: number;
  /** How many of those broke a rule. */
  repeats: number;
  /** How many of the explored stories came down to it. */
  stories: number;
}

/** A play for evidence is patient too. */
export type Manner = 'hasty' | 'patient' | 'for evidence';
/** `wasHasty` is set if a rule broke while the shop had less time for it than the timeouts say. */
export type Replayed = Played & { wasHasty?: boolean };

/** Turns leads into findings, one at a time, so that each can be held against those before it. */
export class Investigation {
  readonly findings: Finding[] = [];
  private readonly tried = new Map<string, Promise<Lead | undefined>>();

  constructor(
    private readonly capabilities: ShopCapabilities,
    private readonly replay: (steps: Step[], manner: Manner) => Promise<Replayed>,
    private readonly lanes: number,
  ) {}

  /** The finding that a lead comes down to, new or known. Undefined if it broke only for being hurried. */
  async follow(lead: Lead): Promise<Finding | undefined> {
    const draft: Finding = { ...lead, isShrunk: false, replays: 0, repeats: 0, stories: 0 };
    const finding = await this.workOut(draft).catch((error: unknown) => {
      if (!(error instanceof Stopped)) throw error;
      // Those that were still waiting are mostly the same fault over again.
      const isUntouched = draft.steps === lead.steps;
      return (isUntouched && this.findings.find(({ played }) => played.rule === lead.played.rule)) || draft;
    });
    if (finding === draft) this.findings.push(draft);
    if (finding) finding.stories++;
    return finding;
  }

  /** Keeps the draft up to date, as this may be stopped at any play. */
  private async workOut(draft: Finding): Promise<Finding | undefined> {
    const asMet = { ...draft };
    if (!this.explaining(draft)) await this.shrink(draft, 1, 'hasty');
    const known = this.explaining(draft);
    if (known) return known;
    await this.confirmOr(draft, asMet);
    if (draft.replays === 0) await this.confirm(draft);
    if (draft.repeats === 0) return draft.played.wasHasty ? undefined : draft;

    // A step may have stayed only because the fault did not show that time.
    if (draft.repeats < draft.replays || !draft.isShrunk) {
      const confirmed = { ...draft };
      await this.shrink(draft, TRIES_IF_UNSTEADY, 'patient');
      await this.confirmOr(draft, confirmed);
    }
    return this.explaining(draft) ?? draft;
  }

  /** Goes back to the longer story if the shrunk one never repeats. */
  private async confirmOr(draft: Finding, longer: Finding): Promise<void> {
    await this.confirm(draft);
    if (draft.repeats === 0 && draft.steps !== longer.steps) Object.assign(draft, longer);
  }

  private explaining({ steps, played }: Lead): Finding | undefined {
    const others = this.findings.filter((finding) => finding.played.rule === played.rule);
    return (
      others.find((finding) => shapeOf(finding.steps) === shapeOf(steps)) ??
      others.find((finding) => contains(steps, finding.steps))
    );
  }

  private async shrink(draft: Finding, tries: number, manner: Manner): Promise<void> {
    const candidates = simplerThan(draft.steps, this.capabilities);
    for (const [index, steps] of candidates.entries()) {
      const played = this.breaking(steps, tries, manner);
      // Most candidates hold, so the next are played meanwhile. One that is stopped says so when its turn comes.
      for (const next of candidates.slice(index + 1, index + this.lanes))
        this.breaking(next, tries, manner).catch(() => {});
      const simpler = await played;
      // A fault that is known already must not swallow another.
      if (!simpler || (simpler.played.rule !== draft.played.rule && this.explaining(simpler))) continue;
      Object.assign(draft, simpler, { isShrunk: false, replays: 0, repeats: 0 });
      return this.explaining(draft) ? undefined : this.shrink(draft, tries, manner);
    }
    draft.isShrunk = true;
  }

  private breaking(steps: Step[], tries: number, manner: Manner): Promise<Lead | undefined> {
    const play = async (): Promise<Lead | undefined> => {
      for (let count = 0; count < tries; count++) {
        const played = await this.replay(steps, manner);
        if (played.status === 'broken') return { steps, played };
      }
      return undefined;
    };
    const key = `${tries} ${JSON.stringify(steps)}`;
    const lead = this.tried.get(key) ?? play();
    this.tried.set(key, lead);
    return lead;
  }

  /** Plays it for evidence, with all the time that the timeouts give, until it breaks. The other replays give its rate. */
  private async confirm(draft: Finding): Promise<void> {
    const isDone = (): boolean => draft.replays >= (draft.repeats === draft.replays ? REPLAYS : REPLAYS_FOR_A_RATE);
    const again = async (manner: Manner): Promise<void> => {
      const played = await this.replay(draft.steps, manner);
      draft.replays++;
      if (played.status !== 'broken') return;
      draft.repeats++;
      if (manner === 'for evidence') draft.played = played;
    };
    while (draft.repeats === 0 && !isDone()) await again('for evidence');
    while (!isDone())
      await Promise.all(Array.from({ length: REPLAYS - (draft.replays % REPLAYS) }, () => again('hasty')));
  }
}
