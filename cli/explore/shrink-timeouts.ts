import type { PlayResult } from './messages';

const MIN_TIMEOUT_MS = 600;
const LAG_FACTOR = 3;

/**
 * Shortens the wait for a broken rule to hold again. A shop normally gets the whole page timeout, which each try at
 * shrinking would wait out. So a rule that has once stayed broken gets only a multiple of the longest lag seen on this
 * shop. Findings are confirmed with the whole timeout.
 */
export class ShrinkTimeouts {
  private readonly broken = new Set<string>();
  private longestLagMs = 0;

  learn(played: PlayResult): void {
    if (played.status === 'broken') this.broken.add(played.rule);
    if (played.status === 'held') this.longestLagMs = Math.max(this.longestLagMs, ...Object.values(played.lagMs));
  }

  get ruleTimeoutsMs(): Record<string, number> {
    const ms = Math.max(MIN_TIMEOUT_MS, LAG_FACTOR * this.longestLagMs);
    return Object.fromEntries([...this.broken].map((rule) => [rule, ms]));
  }
}
