import { createHash } from 'node:crypto';
import fc from 'fast-check';
import type { Step } from '../../../fixtures/scenarios/step';
import { scenarioArbitrary } from './arbitrary';
import type { DiscoveredShop } from './situations';
import { type Traits, traitsOf } from './traits';

const CANDIDATES_PER_ROUND = 2500;
const STORIES_PER_ROUND = 150;

interface Candidate {
  steps: Step[];
  key: string;
  traits: Traits;
  /** The score when it was last computed. It can only have gone down since. */
  score: number;
}

/**
 * Yields the scenarios of a seed, each time the one that covers most new traits for its cost. The first N are the same
 * however many are taken. It ends when the shop allows no new scenario.
 */
export function* scenariosOf(seed: number, capabilities: DiscoveredShop): Generator<Step[], undefined> {
  const arbitrary = scenarioArbitrary(capabilities);
  const seen = new Set<string>();
  const timesCovered = new Map<string, number>();
  const scoreOf = ({ steps, traits }: Candidate): number => {
    let novelty = 0;
    for (const [trait, weight] of traits) novelty += weight / (1 + (timesCovered.get(trait) ?? 0)) ** 2;
    return novelty / costOf(steps);
  };

  for (let round = 0; ; round++) {
    const drawn = fc.sample(arbitrary, { seed: seedOf(seed, round), numRuns: CANDIDATES_PER_ROUND, unbiased: true });
    const candidates = [...new Map(drawn.map((steps) => [digestOf(steps), steps]))]
      .filter(([key]) => !seen.has(key))
      .map(([key, steps]): Candidate => ({ steps, key, traits: traitsOf(steps), score: Number.POSITIVE_INFINITY }));
    if (candidates.length === 0) return undefined;
    for (let count = 0; count < STORIES_PER_ROUND; count++) {
      const best = takeBest(candidates, scoreOf);
      if (!best) break;
      seen.add(best.key);
      for (const trait of best.traits.keys()) timesCovered.set(trait, (timesCovered.get(trait) ?? 0) + 1);
      yield best.steps;
    }
  }
}

function takeBest(candidates: Candidate[], scoreOf: (candidate: Candidate) => number): Candidate | undefined {
  candidates.sort((a, b) => Math.sign(b.score - a.score) || 0);
  let [bestAt, best] = [0, -1];
  for (const [index, candidate] of candidates.entries()) {
    if (candidate.score <= best) break;
    candidate.score = scoreOf(candidate);
    if (candidate.score > best) [bestAt, best] = [index, candidate.score];
  }
  return candidates.splice(bestAt, 1)[0];
}

/** The cost grows faster than the length, as the pairs do, and a long scenario hides one fault behind another. */
function costOf(steps: Step[]): number {
  const checkouts = steps.filter((step) => !('attempt' in step)).length;
  return (2 + steps.length + checkouts) ** 2.3;
}

/** fast-check takes 32 bits, and a seed may be as long as a CI system's run number. */
const seedOf = (seed: number, round: number): number =>
  createHash('sha256').update(`${seed}/${round}`).digest().readInt32BE();

const digestOf = (steps: Step[]): string => createHash('sha256').update(JSON.stringify(steps)).digest('base64');
