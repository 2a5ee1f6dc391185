import fc from 'fast-check';
import { definitionOf, type Step } from '../../../fixtures/scenarios/step';
import type { PlayResult } from '../messages';
import { scenarioArbitrary } from './arbitrary';
import { eventsOf, pairsIn } from './events';
import type { DiscoveredShop } from './situations';

/** How many scenarios are drawn to learn which pairs are possible. It covers the rarest pair that recurs. */
const SAMPLE = 2500;

const KINDS = ['pay', 'approve', 'decline', 'expire', 'settle', 'notify', 'return', 'close', 'refresh', 'back'];
const WITHOUT_ATTEMPT = ['revisit', 'shop', 'staff', 'wait', 'provider-fails', 'new-purchase'];
/** These are paired only within an attempt. */
const AFTER_SALE = ['money-arrives', 'safe', 'chargeback', 'capture-fails', 'refund-fails'];

export type Pair = [string, string];

export interface Pairs {
  bothOrders: Pair[];
  /** The pairs that can occur in both orders on this shop, and have not. */
  notYet: Pair[];
}

/** In `betweenAttempts`, the first of a pair is the earlier attempt's. */
export type PairCoverage = Record<'withinAttempt' | 'betweenAttempts', Pairs>;

/** Records which kinds of event have come before which. */
export class Coverage {
  private readonly seen = new Set<string>();

  /** Adds a played scenario. The events of an attempt that the shop refused are left out. */
  add(steps: Step[], attempts?: PlayResult['attempts']): void {
    const events = eventsOf(steps).filter(({ attempt }) => !attempt || attempts?.[attempt - 1] !== null);
    for (const [first, second] of pairsIn(events)) {
      const [a, b] = [first, second].map(({ kind }) => definitionOf({ do: kind }).explore?.countsAs ?? kind);
      const relation = first.attempt && second.attempt ? Math.sign(second.attempt - first.attempt) : 0;
      this.seen.add(`${a} ${b} ${relation}`);
    }
  }

  pairs(capabilities: DiscoveredShop): PairCoverage {
    const possible = new Coverage();
    const sample = { seed: 0, numRuns: SAMPLE, unbiased: true };
    for (const steps of capabilities.methods.length > 0 ? fc.sample(scenarioArbitrary(capabilities), sample) : [])
      possible.add(steps);
    const sorted = (all: Pair[], relation: number): Pairs => ({
      bothOrders: all.filter((pair) => this.hasBoth(pair, relation)),
      notYet: all.filter((pair) => possible.hasBoth(pair, relation) && !this.hasBoth(pair, relation)),
    });
    const acrossKinds = KINDS.flatMap((earlier) => KINDS.map((later): Pair => [earlier, later]));
    return {
      withinAttempt: sorted(pairsIn([...KINDS, ...WITHOUT_ATTEMPT, ...AFTER_SALE]), 0),
      betweenAttempts: sorted(acrossKinds, 1),
    };
  }

  private hasBoth([a, b]: Pair, relation: number): boolean {
    return this.seen.has(`${a} ${b} ${relation}`) && this.seen.has(`${b} ${a} ${-relation}`);
  }
}
