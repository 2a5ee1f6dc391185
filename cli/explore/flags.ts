import { randomInt } from 'node:crypto';
import { InputError } from '../../helpers/basics/errors';
import { wholeNumberFlag } from '../flags';
import type { Budget } from './exploration';

const MAX_RUNS = 20_000;
const MAX_SEED = 999_999_999_999;
const MAX_MINUTES = 1440;
const MAX_SHARDS = 100;
const DEFAULT_MAX_FINDINGS = 20;

export type ExploreFlags = Partial<Record<'seed' | 'runs' | 'minutes' | 'maxFindings' | 'shard' | 'workers', string>>;

/** The parsed flags. `runs` is undefined where its default depends on the target. */
export type ExploreOptions = Omit<Budget, 'runs' | 'deadline'> & { runs?: number; limitMs?: number; workers?: number };

export function readExploreFlags({ seed, runs, minutes, maxFindings, shard, workers }: ExploreFlags): ExploreOptions {
  const limitMs = minutes === undefined ? undefined : minutesIn(minutes) * 60_000;
  // Shards need the same seed even when none is given.
  const today = Number(new Date().toISOString().slice(0, 10).replaceAll('-', ''));
  return {
    seed: wholeNumberFlag('--seed', seed, 0, MAX_SEED) ?? (shard === undefined ? randomInt(1_000_000) : today),
    runs: wholeNumberFlag('--runs', runs, 1, MAX_RUNS) ?? (limitMs && MAX_RUNS),
    limitMs,
    maxFindings: wholeNumberFlag('--max-findings', maxFindings, 1, 100) ?? DEFAULT_MAX_FINDINGS,
    shard: shard === undefined ? undefined : shardIn(shard),
    workers: wholeNumberFlag('--workers', workers, 1, 64),
  };
}

function minutesIn(given: string): number {
  const minutes = /^\d*[.,]?\d{1,2}$|^\d+$/.test(given) ? Number(given.replace(',', '.')) : 0;
  if (minutes > 0 && minutes <= MAX_MINUTES) return minutes;
  throw new InputError(`--minutes must be a number above 0 and up to ${MAX_MINUTES}, such as 10 or 0.5.`);
}

function shardIn(given: string): Budget['shard'] {
  const [current = 0, total = 0] = /^(\d+)\/(\d+)$/.exec(given.trim())?.slice(1).map(Number) ?? [];
  if (current >= 1 && current <= total && total <= MAX_SHARDS) return { current, total };
  throw new InputError(`--shard must be like 1/3: this shard's number, then how many there are, up to ${MAX_SHARDS}.`);
}
