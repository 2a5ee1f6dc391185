import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { plainMethodOf } from '../../../fixtures/scenarios/capabilities';
import { causes, definitionOf, type Step } from '../../../fixtures/scenarios/step';
import { groupBy } from '../../../helpers/basics/group-by';
import { MAX_STEPS_FOR_ALL_SCHEDULES } from '../messages';
import { scenarioArbitrary, variationArbitrary } from './arbitrary';
import { openingsFor } from './openings';
import { isRealistic } from './realism';
import { type DiscoveredShop, paidWith, usesOfOperation } from './situations';
import { TURNS, topicOf } from './topics';
import { type Traits, traitsOf } from './traits';

const CANDIDATES_PER_ROUND = 2500;
const TURNS_PER_ROUND = 180;
/** About how many schedules a race has. */
const RACE_COST = 4;

interface Candidate {
  steps: Step[];
  key: string;
  traits: Traits;
  /** The score when it was last computed. It can only have gone down since. */
  score: number;
}

/**
 * Yields the openings, then the scenarios of a seed. The topics take turns, each with the scenario that covers most new
 * traits for its cost. The first N are the same however many are taken. It ends when the shop allows no new one.
 */
export function* scenariosOf(seed: number, capabilities: DiscoveredShop): Generator<Step[], undefined> {
  const arbitrary = scenarioArbitrary(capabilities);
  const seen = new Set<string>();
  const timesCovered = new Map<string, number>();
  const cover = ({ key, traits }: Candidate): void => {
    seen.add(key);
    for (const trait of traits.keys()) timesCovered.set(trait, (timesCovered.get(trait) ?? 0) + 1);
  };
  const scoreOf = ({ steps, traits }: Candidate): number => {
    let novelty = 0;
    for (const [trait, weight] of traits) novelty += weight / (1 + (timesCovered.get(trait) ?? 0)) ** 2;
    return novelty / costOf(steps);
  };

  for (const steps of plainUsesOf(capabilities)) cover(candidateOf(steps));
  for (const steps of openingsFor(capabilities)) {
    cover(candidateOf(steps));
    yield steps;
  }
  for (let round = 0; ; round++) {
    const sample = { seed: seedOf(seed, round), numRuns: CANDIDATES_PER_ROUND, unbiased: true };
    const variations = fc.sample(variationArbitrary(capabilities), sample);
    const drawn = [...fc.sample(arbitrary, sample), ...variations.filter((steps) => isRealistic(steps, capabilities))];
    const fresh = [...new Map(drawn.map((steps) => [digestOf(steps), steps]))].filter(([key]) => !seen.has(key));
    if (fresh.length === 0) return undefined;
    const byTopic = groupBy(
      fresh.map(([key, steps]) => candidateOf(steps, key)),
      ({ steps }) => topicOf(steps),
    );
    for (let turn = 0; turn < TURNS_PER_ROUND; turn++) {
      const best = takeBest(byTopic.get(TURNS[turn % TURNS.length] ?? 'checkout') ?? [], scoreOf);
      if (!best) continue;
      cover(best);
      yield best.steps;
    }
  }
}

/** Lists the probes that have shown each method and operation to work. They need not be played again. */
function plainUsesOf(shop: DiscoveredShop): Step[][] {
  const { methods, operations } = shop;
  const plain = plainMethodOf(methods)?.word ?? '';
  return [
    ...methods.map(({ word }) => paidWith(word)),
    ...operations.map((operation) => usesOfOperation(operation, plain, shop).probe),
  ];
}

const candidateOf = (steps: Step[], key = digestOf(steps)): Candidate => ({
  steps,
  key,
  traits: traitsOf(steps),
  score: Number.POSITIVE_INFINITY,
});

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
  const checkouts = steps.filter((step) => causes(step, 'checkout-opened', 'revisited', 'shopped', 'waited')).length;
  const factorOf = (step: Step): number => {
    const { isRace, explore } = definitionOf(step);
    return isRace && steps.length <= MAX_STEPS_FOR_ALL_SCHEDULES ? RACE_COST : (explore?.costFactor?.(step) ?? 1);
  };
  return steps.reduce((cost, step) => cost * factorOf(step), (2 + steps.length + checkouts) ** 2.3);
}

/** fast-check takes 32 bits, and a seed may be as long as a CI system's run number. */
const seedOf = (seed: number, round: number): number =>
  createHash('sha256').update(`${seed}/${round}`).digest().readInt32BE();

const digestOf = (steps: Step[]): string => createHash('sha256').update(JSON.stringify(steps)).digest('base64');
