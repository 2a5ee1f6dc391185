import type { Step } from '../../fixtures/scenarios/step';
import type { Failure } from '../../helpers/basics/errors';
import type { Violation } from '../../helpers/purchase/sides';
import type { TimelineEvent } from '../../helpers/reporting/timeline';

// What the command and the workers say to each other, a line of JSON at a time.

/** A worker's first line in each batch. */
export interface WorkerHello {
  token: string;
  /** Its place in the run's record, which has what the shop printed meanwhile. */
  batch: number;
  workers: number;
  shop: ShopFacts;
}

export interface ShopFacts {
  /** Those that it lists, by a shop's words for them. */
  methods: string[];
  actions: string[];
  hasControls: boolean;
}

/** One story to play. */
export interface Job {
  steps: Step[];
  currency: string;
  /** By a rule's name: how long it may stay broken, where that is less than the timeouts say. */
  ruleTimeoutsMs?: Record<string, number>;
  keepsEvidence?: boolean;
}

export type JobResult =
  | { status: 'held' }
  | { status: 'broken'; rule: string; detail: string; violation?: Violation }
  /** It asks for what this shop does not have, or no longer has at that point. */
  | { status: 'passed over'; detail: string }
  | ({ status: 'unplayed' } & Failure);

export interface PlayedAttempt {
  amount: number;
  asksShopper: boolean;
  leavesShop: boolean;
  isInMenu: boolean;
}

export type Played = JobResult & {
  /** Whether each of its steps came to pass, however it was judged then. */
  isComplete: boolean;
  /** Null for one that the shop turned away. */
  attempts: (PlayedAttempt | null)[];
  notChecked: string[];
  notes: string[];
  /** By a rule's name: the longest that it was seen broken before it came to hold. */
  lagMs: Record<string, number>;
  startedAt: number;
  durationMs: number;
  evidence?: { batch: number; moments: TimelineEvent[]; browserProblems: string };
};

/** Tells whether the rules could be checked, whatever they found. */
export const isJudged = ({ status }: Played): boolean => status === 'held' || status === 'broken';

/** Returns the first line of what went wrong, if anything did. */
export const reasonOf = (played: Played): string => ('detail' in played && played.detail.split('\n')[0]) || '';

/** Rejects with `Stopped` once the exploration is over. An urgent job goes before those that wait. */
export type Play = (job: Job, isUrgent?: boolean) => Promise<Played>;

export class Stopped extends Error {}

export function unlessStopped(error: unknown): undefined {
  if (error instanceof Stopped) return undefined;
  throw error;
}
