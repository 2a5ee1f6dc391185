import type { Played } from './messages';

const MIN_TIMEOUT_MS = 600;
const LAG_FACTOR = 3;

/**
 * A shop gets the whole page timeout to mend a broken rule, which each try at shrinking would sit out again. So once a rule
 * has stayed broken for that long, it gets only some times what this shop has ever needed. No finding rests on that.
 */
export class ShrinkTimeouts {
  private readonly broken = new Set<string>();
  private longestLagMs = 0;

  learn(played: Played): void {
    if (played.status === 'broken') this.broken.add(played.rule);
    if (played.status === 'held') this.longestLagMs = Math.max(this.longestLagMs, ...Object.values(played.lagMs));
  }

  get ruleTimeoutsMs(): Record<string, number> {
    const ms = Math.max(MIN_TIMEOUT_MS, LAG_FACTOR * this.longestLagMs);
    return Object.fromEntries([...this.broken].map((rule) => [rule, ms]));
  }
}
