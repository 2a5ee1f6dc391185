import { randomUUID } from 'node:crypto';
import type { Flow } from '../../../fixtures/flow';
import { NestedFlow } from '../../../fixtures/flow/nested-flow';
import type { ScenarioContext } from '../../../fixtures/scenarios/context';
import type { Step } from '../../../fixtures/scenarios/step';
import type { Job } from '../messages';

/** One play of a generated scenario. */
export class JobFlow extends NestedFlow {
  failure?: unknown;
  context?: ScenarioContext;
  /** The step that is being played. Undefined before the first and after the last. */
  currentStep?: Step;
  readonly lagMs: Record<string, number> = {};
  private readonly id = randomUUID();

  constructor(
    flow: Flow,
    private readonly job: Job,
  ) {
    super(flow);
    this.savesScreenshots = Boolean(job.savesEvidence);
  }

  /** The place of `currentStep` in the job. The player has a copy of each answer, and an attempt has only one. */
  get currentIndex(): number | undefined {
    const { currentStep: current, job } = this;
    if (!current) return undefined;
    const isItsAnswer = (step: Step): boolean =>
      step.do === current.do && 'attempt' in step && 'attempt' in current && step.attempt === current.attempt;
    return job.steps.includes(current) ? job.steps.indexOf(current) : job.steps.findIndex(isItsAnswer);
  }

  override get hasPassed(): boolean {
    return this.failure === undefined;
  }

  override screenshotPath(name: string): string {
    return super.screenshotPath(`${this.id}-${name}`);
  }

  override stopsWaitingFor(rule: string, brokenSince: number): boolean {
    const waitedMs = Date.now() - brokenSince;
    this.lagMs[rule] = Math.max(this.lagMs[rule] ?? 0, waitedMs);
    return waitedMs >= (this.job.ruleTimeoutsMs?.[rule] ?? Number.POSITIVE_INFINITY);
  }
}
