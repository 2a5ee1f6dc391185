import { checkoutsIn, type Step } from '../../fixtures/scenarios/step';
import { methodIn, type PaymentMethod } from '../../helpers/settings/methods';
import { Coverage } from './generator/coverage';
import { scenariosOf } from './generator/scenarios';
import { type Finding, Investigation, type Manner, type Replayed } from './investigation';
import { isJudged, type Play, type ShopFacts, unlessStopped } from './messages';
import { type PlayScout, type Scouted, scout } from './scouting';
import { ShrinkTimeouts } from './shrink-timeouts';

/** When at least so many stories could not be played, and they are this share of all, the rest will fare no better. */
const HOPELESS = { stories: 10, share: 0.25 };

export interface Budget {
  seed: number;
  /** Over all shards. */
  runs: number;
  maxFindings: number;
  /** No story starts after this time. */
  deadline?: number;
  shard?: { current: number; total: number };
}

/** One story of the exploration, and how it went. */
export interface Explored {
  /** From 1 within its seed. A scout has none. */
  number?: number;
  steps: Step[];
  played: Replayed;
  finding?: Finding;
  /** Why its first play failed, if the second did not. */
  firstFailure?: string;
}

type Unplayed = Pick<Explored, 'number' | 'steps'>;

export type Stop = 'stories' | 'no more stories' | 'time' | 'findings' | 'unplayable' | 'interrupted';

/** Scouts the shop, plays the seed's stories, and has each broken rule looked into. */
export class Exploration {
  readonly explored: Explored[] = [];
  readonly coverage = new Coverage();
  scouted?: Scouted;
  /** Why no further story was started. */
  stop?: Stop;
  /** How many stories that broke a rule are waiting to be shrunk. */
  openLeads = 0;
  onFinding?: (finding: Finding) => void;
  onFirstStory?: () => void;
  private readonly shrinkTimeouts = new ShrinkTimeouts();
  private investigation?: Investigation;
  private investigated: Promise<void> = Promise.resolve();

  constructor(
    readonly budget: Budget,
    private readonly table: PaymentMethod[],
    private readonly play: Play,
  ) {}

  get findings(): Finding[] {
    return this.investigation?.findings ?? [];
  }

  /** Without the scouts. */
  get stories(): Explored[] {
    return this.explored.filter(({ number }) => number !== undefined);
  }

  /** How many of the budget's stories are this shard's. */
  get planned(): number {
    const { runs, shard: { current, total } = { current: 1, total: 1 } } = this.budget;
    return Math.floor((runs - current + total) / total);
  }

  currencyOf(steps: Step[]): string {
    return methodIn(this.table, checkoutsIn(steps)[0]?.method ?? '')?.currency ?? 'EUR';
  }

  /** `lanes` stories are played at a time. It also ends, with what it has, when `play` is stopped. */
  async run(shop: ShopFacts, lanes: number): Promise<void> {
    const playScout: PlayScout = async (steps, isOptional) => (await this.explore({ steps }, isOptional)).played;
    this.scouted = await scout(shop, this.table, playScout).catch(unlessStopped);
    const capabilities = this.scouted?.capabilities ?? { ...shop, methods: [], takesAmount: false };
    this.investigation = new Investigation(capabilities, (steps, manner) => this.replay(steps, manner, true), lanes);
    for (const story of this.explored) this.follow(story);

    if (capabilities.methods.length > 0) {
      const stories = this.ownStories(scenariosOf(this.budget.seed, capabilities));
      await Promise.all(Array.from({ length: lanes }, () => this.playLane(stories).catch(unlessStopped)));
    } else if (this.scouted) this.stop ??= 'unplayable';
    await this.investigated;
  }

  private *ownStories(all: Iterable<Step[]>): Generator<Unplayed, undefined> {
    const { runs, shard: { current, total } = { current: 1, total: 1 } } = this.budget;
    let number = 0;
    for (const steps of all) {
      if (number++ % total === current - 1) yield { number, steps };
      if (number === runs) break;
    }
    this.stop ??= number === runs ? 'stories' : 'no more stories';
  }

  private async playLane(stories: Iterator<Unplayed, undefined>): Promise<void> {
    for (;;) {
      while (this.openLeads > 0 && this.findings.length + this.openLeads >= this.budget.maxFindings)
        await this.investigated;
      this.stop ??= this.reasonToStop();
      const next = this.stop ? undefined : stories.next().value;
      if (!next) return;
      this.follow(await this.explore(next));
      if (this.stories.length === 1) this.onFirstStory?.();
    }
  }

  private reasonToStop(): Stop | undefined {
    const { explored, findings, budget } = this;
    if (this.stories.length >= this.planned) return 'stories';
    if (findings.length >= budget.maxFindings) return 'findings';
    if (budget.deadline && Date.now() >= budget.deadline) return 'time';
    const unplayed = explored.filter(({ played }) => played.status === 'unplayed').length;
    return unplayed >= HOPELESS.stories && unplayed > HOPELESS.share * explored.length ? 'unplayable' : undefined;
  }

  private async explore(told: Unplayed, isOptional = false): Promise<Explored> {
    const { steps } = told;
    const first = await this.replay(steps, 'hasty');
    // The second play says whether it is the story that cannot be played, or was that moment. Both are reported.
    const failure = first.status === 'unplayed' && !isOptional ? first.detail : undefined;
    const played = failure ? await this.replay(steps, 'hasty') : first;
    const story: Explored = { ...told, played, firstFailure: played.status === 'unplayed' ? undefined : failure };
    if (isJudged(played) || !isOptional) this.explored.push(story);
    if (isJudged(played) && played.isComplete) this.coverage.add(steps, played.attempts);
    return story;
  }

  private async replay(steps: Step[], manner: Manner, isUrgent?: boolean): Promise<Replayed> {
    const patienceMs = manner === 'hasty' ? this.shrinkTimeouts.patienceMs : {};
    const keepsEvidence = manner === 'for evidence';
    const played = await this.play({ steps, currency: this.currencyOf(steps), patienceMs, keepsEvidence }, isUrgent);
    this.shrinkTimeouts.learn(played);
    return { ...played, wasHasty: played.status === 'broken' && played.rule in patienceMs };
  }

  private follow(story: Explored): void {
    const { steps, played } = story;
    if (played.status !== 'broken') return;
    this.openLeads++;
    this.investigated = this.investigated.then(async () => {
      const before = this.findings.length;
      story.finding = await this.investigation?.follow({ steps, played });
      if (!story.finding) story.played = { ...played, status: 'passed over', detail: ONLY_IN_HASTE };
      this.openLeads--;
      if (story.finding && this.findings.length > before) this.onFinding?.(story.finding);
    });
  }
}

const ONLY_IN_HASTE = 'A rule broke while the shop was hurried, and no play with the whole timeout showed it again.';
