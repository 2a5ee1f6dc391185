export interface TimedScenario {
  steps: number;
  durationMs: number;
}

/**
 * Returns how long the small run's scenarios would take at the large run's mean time for each number of steps, over how
 * long they took. Comparing plain means would mislead, since `explore` plays short scenarios first.
 */
export function sameLengthRatio(small: TimedScenario[], large: TimedScenario[]): number {
  const total = (some: TimedScenario[]): number => some.reduce((sum, { durationMs }) => sum + durationMs, 0);
  const atLargePace = small.map(({ steps }): TimedScenario => {
    const alike = large.filter((other) => other.steps === steps);
    return { steps, durationMs: total(alike) / alike.length };
  });
  return total(atLargePace) / total(small);
}
