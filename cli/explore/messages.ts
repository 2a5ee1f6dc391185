import type { KnownMethod, ShopCapabilities } from '../../fixtures/scenarios/capabilities';
import type { Step } from '../../fixtures/scenarios/step';
import type { Failure } from '../../helpers/basics/errors';
import type { Violation } from '../../helpers/purchase/sides';
import type { TimelineEvent } from '../../helpers/reporting/timeline';

// The messages between the command and its workers, each sent as one line of JSON.

/** A worker's first line in each batch. */
export interface WorkerHello {
  token: string;
  /** The batch's index among the run record's flows, where the shop's output during the batch is found. */
  batch: number;
  workers: number;
  shop: ShopFacts;
}

export interface ShopFacts
  extends Pick<ShopCapabilities, 'hasControls' | 'hasBooks' | 'paidWhen' | 'hasPassTime' | 'capturesByHand'> {
  /** The methods that the shop's adapter lists, by the adapter's names for them. */
  methods: string[];
  actions: string[];
  operations: string[];
}

/** A race plays its scenario again for each schedule, which is worth its cost only for a short one. */
export const MAX_STEPS_FOR_ALL_SCHEDULES = 4;

/** One scenario to play. */
export interface Job {
  steps: Step[];
  currency: string;
  /** By rule name: how long the rule may stay broken, if that is less than the usual timeout. */
  ruleTimeoutsMs?: Record<string, number>;
  savesEvidence?: boolean;
}

export type JobResult =
  | { status: 'held' }
  | { status: 'broken'; rule: string; detail: string; violation?: Violation }
  /** The scenario needs something that this shop or account evidently does not have. */
  | { status: 'passed over'; detail: string }
  | ({ status: 'unplayed' } & Failure);

export type PlayedAttempt = Pick<KnownMethod, 'asksShopper' | 'leavesShop' | 'isInMenu'> & { amount: number };

export type PlayResult = JobResult & {
  /** Whether every step was played, whatever the rules then found. */
  isComplete: boolean;
  /** The index of the step at which the play ended early. */
  stoppedAt?: number;
  /** Null for an attempt that the shop refused. */
  attempts: (PlayedAttempt | null)[];
  notChecked: string[];
  notes: string[];
  /** By rule name: the longest time for which the rule was broken before it held. */
  lagMs: Record<string, number>;
  startedAt: number;
  durationMs: number;
  evidence?: { batch: number; moments: TimelineEvent[]; browserProblems: string };
};

/** Checks whether the rules were applied, whatever they found. */
export const isJudged = ({ status }: PlayResult): boolean => status === 'held' || status === 'broken';

/** Returns the first line of what went wrong, if anything did. */
export const reasonOf = (played: PlayResult): string => ('detail' in played && played.detail.split('\n')[0]) || '';

/** Plays a job, ahead of the queue if it is urgent. Rejects with `Stopped` once the exploration is over. */
export type Play = (job: Job, isUrgent?: boolean) => Promise<PlayResult>;

export class Stopped extends Error {}

export function unlessStopped(error: unknown): undefined {
  if (error instanceof Stopped) return undefined;
  throw error;
}
