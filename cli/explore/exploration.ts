import { checkoutsIn, type Step } from '../../fixtures/scenarios/step';
import { methodIn, type PaymentMethod } from '../../helpers/settings/methods';
import { type Discovery, discoverShop, type PlayProbe, withoutSteps } from './discovery';
import { foldCounterexamples } from './folding';
import { Coverage } from './generator/coverage';
import { scenariosOf } from './generator/scenarios';
import { isJudged, type Play, type PlayResult, type ShopFacts, unlessStopped } from './messages';
import { ShrinkTimeouts } from './shrink-timeouts';
import { type Finding, type ReplayMode, type ReplayResult, Shrinker } from './shrinker';

/** The exploration stops once this many scenarios, and more than this share of all, could not be played. */
const GIVE_UP_AT = { count: 10, share: 0.25 };

export interface Budget {
  seed: number;
  /** The number of scenarios, over all shards. */
  runs: number;
  maxFindings: number;
  /** No scenario starts after this time. */
  deadline?: number;
  shard?: { current: number; total: number };
}

export interface ExploredScenario {
  /** Its place among the seed's scenarios, from 1. A probe has none. */
  number?: number;
  steps: Step[];
  played: ReplayResult;
  finding?: Finding;
  /** Its first play, if that failed and the second did not. */
  firstFailure?: Extract<PlayResult, { status: 'unplayed' }>;
}

type GeneratedScenario = Pick<ExploredScenario, 'number' | 'steps'>;

export type StopReason = 'stories' | 'no more stories' | 'time' | 'findings' | 'unplayable' | 'interrupted';

/** Discovers what the shop can do, plays the seed's scenarios, and shrinks each that breaks a rule. */
export class Exploration {
  readonly explored: ExploredScenario[] = [];
  readonly coverage = new Coverage();
  discovery?: Discovery;
  /** Why no further scenario was started. */
  stop?: StopReason;
  /** How many scenarios that broke a rule are waiting to be shrunk. */
  pendingShrinks = 0;
  /** How many scenarios were started, and have no result. Once the run has ended, these were cut off. */
  unfinished = 0;
  onFinding?: (finding: Finding) => void;
  onFirstScenario?: () => void;
  private readonly shrinkTimeouts = new ShrinkTimeouts();
  private shrinker?: Shrinker;
  private folded = new Map<Finding, Finding[]>();
  private shrinkQueue: Promise<void> = Promise.resolve();

  constructor(
    readonly budget: Budget,
    private readonly table: PaymentMethod[],
    private readonly play: Play,
  ) {}

  get findings(): Finding[] {
    return [...this.folded.keys()];
  }

  /** Lists the other shrunk scenarios that are likely to show this finding's fault. */
  foldedInto(finding: Finding): Finding[] {
    return this.folded.get(finding) ?? [];
  }

  /** Counts the explored scenarios that led to this finding, or to one that is folded into it. */
  occurrencesOf(finding: Finding): number {
    return this.foldedInto(finding).reduce((sum, { occurrences }) => sum + occurrences, finding.occurrences);
  }

  /** The generated scenarios that were played, which excludes the probes. */
  get scenarios(): ExploredScenario[] {
    return this.explored.filter(({ number }) => number !== undefined);
  }

  /** How many of the budget's scenarios are this shard's. */
  get planned(): number {
    const { runs, shard: { current, total } = { current: 1, total: 1 } } = this.budget;
    return Math.floor((runs - current + total) / total);
  }

  currencyOf(steps: Step[]): string {
    return methodIn(this.table, checkoutsIn(steps)[0]?.method ?? '')?.currency ?? 'EUR';
  }

  /** Plays `concurrency` scenarios at a time. If `play` is stopped, it returns early and keeps its results. */
  async run(shop: ShopFacts, concurrency: number): Promise<void> {
    const playProbe: PlayProbe = async (steps, isOptional) => (await this.explore({ steps }, isOptional)).played;
    this.discovery = await discoverShop(shop, this.table, playProbe).catch(unlessStopped);
    const capabilities = this.discovery?.capabilities ?? withoutSteps(shop);
    this.shrinker = new Shrinker(capabilities, (steps, mode) => this.replay(steps, mode, true), concurrency);
    for (const scenario of this.explored) this.shrinkIfBroken(scenario);

    if (capabilities.methods.length > 0) {
      const source = this.scenariosOfShard(scenariosOf(this.budget.seed, capabilities));
      await Promise.all(Array.from({ length: concurrency }, () => this.playUntilStopped(source).catch(unlessStopped)));
    } else if (this.discovery) this.stop ??= 'unplayable';
    await this.shrinkQueue;
  }

  private *scenariosOfShard(all: Iterable<Step[]>): Generator<GeneratedScenario, undefined> {
    const { runs, shard: { current, total } = { current: 1, total: 1 } } = this.budget;
    let number = 0;
    for (const steps of all) {
      if (number++ % total === current - 1) yield { number, steps };
      if (number === runs) break;
    }
    this.stop ??= number === runs ? 'stories' : 'no more stories';
  }

  private async playUntilStopped(source: Iterator<GeneratedScenario, undefined>): Promise<void> {
    for (;;) {
      while (this.pendingShrinks > 0 && this.findings.length + this.pendingShrinks >= this.budget.maxFindings)
        await this.shrinkQueue;
      this.stop ??= this.reasonToStop();
      const next = this.stop ? undefined : source.next().value;
      if (!next) return;
      this.unfinished++;
      this.shrinkIfBroken(await this.explore(next));
      this.unfinished--;
      if (this.scenarios.length === 1) this.onFirstScenario?.();
    }
  }

  private reasonToStop(): StopReason | undefined {
    const { explored, findings, budget } = this;
    if (this.scenarios.length >= this.planned) return 'stories';
    if (findings.length >= budget.maxFindings) return 'findings';
    if (budget.deadline && Date.now() >= budget.deadline) return 'time';
    const unplayed = explored.filter(({ played }) => played.status === 'unplayed').length;
    return unplayed >= GIVE_UP_AT.count && unplayed > GIVE_UP_AT.share * explored.length ? 'unplayable' : undefined;
  }

  private async explore(generated: GeneratedScenario, isOptional = false): Promise<ExploredScenario> {
    // A fixed scenario may have one object twice, and wording and shrinking tell steps apart by identity.
    const steps = generated.steps.map((step) => ({ ...step }));
    const first = await this.replay(steps, 'short timeouts');
    // A second play shows whether the scenario is unplayable or the failure was transient. Both are reported.
    const failure = first.status === 'unplayed' && !isOptional ? first : undefined;
    const played = failure ? await this.replay(steps, 'short timeouts') : first;
    const scenario = { ...generated, steps, played, firstFailure: played.status === 'unplayed' ? undefined : failure };
    if (isJudged(played) || !isOptional) this.explored.push(scenario);
    if (isJudged(played) && played.isComplete) this.coverage.add(steps, played.attempts);
    return scenario;
  }

  private async replay(steps: Step[], mode: ReplayMode, isUrgent?: boolean): Promise<ReplayResult> {
    const ruleTimeoutsMs = mode === 'short timeouts' ? this.shrinkTimeouts.ruleTimeoutsMs : {};
    const job = { steps, currency: this.currencyOf(steps), ruleTimeoutsMs, savesEvidence: mode === 'evidence' };
    const played = await this.play(job, isUrgent);
    this.shrinkTimeouts.learn(played);
    return { ...played, hadShortTimeout: played.status === 'broken' && played.rule in ruleTimeoutsMs };
  }

  private shrinkIfBroken(scenario: ExploredScenario): void {
    const { steps, played } = scenario;
    if (played.status !== 'broken') return;
    this.pendingShrinks++;
    this.shrinkQueue = this.shrinkQueue.then(async () => {
      const before = this.findings;
      scenario.finding = await this.shrinker?.findingFor({ steps, played });
      if (!scenario.finding) scenario.played = { ...played, status: 'passed over', detail: NOT_CONFIRMED };
      this.folded = foldCounterexamples(this.shrinker?.findings ?? []);
      this.pendingShrinks--;
      for (const finding of this.findings) if (!before.includes(finding)) this.onFinding?.(finding);
    });
  }
}

const NOT_CONFIRMED = 'A rule broke with a shortened timeout, but not in any replay with the full timeout.';
