import { type BenchProject, type Figures, isCleanAtFirstTry } from './bench-project';
import { withPeakMb, workersOf } from './memory';
import { sameLengthRatio, type TimedScenario } from './same-length';

const TIMES = 10;
const SUITE_SAMPLE_MS = 500;
const EXPLORE_SAMPLE_MS = 1000;

/** Compares one run of the suite with a run that repeats it ten times. */
export async function measureScale(bench: BenchProject): Promise<Figures> {
  const [small, large] = [await runSuite(bench, 1), await runSuite(bench, TIMES)];
  return {
    scaleTimePerFlow: large.secondsPerFlow / small.secondsPerFlow,
    scalePeakMemory: large.peakMb / small.peakMb,
    peakMemoryMb: small.peakMb,
  };
}

async function runSuite(bench: BenchProject, times: number): Promise<{ secondsPerFlow: number; peakMb: number }> {
  const [seconds, peakMb] = await withPeakMb(bench.harness([`--repeat-each=${times}`]), SUITE_SAMPLE_MS);
  console.error(`${bench.flows.length} flows: ${seconds.toFixed(0)} s, ${peakMb.toFixed(0)} MB`);
  return { secondsPerFlow: seconds / bench.flows.length, peakMb };
}

/** Compares a default exploration of the reference shop with the suite, and with one of ten times the scenarios. */
export async function measureExplore(bench: BenchProject): Promise<Figures> {
  const before = await bench.harness([]);
  const small = await runExplore(bench, []);
  const after = await bench.harness([]);
  console.error(`The suite: ${before.toFixed(0)} s before it, ${after.toFixed(0)} s after`);
  const large = await runExplore(bench, [`--runs=${TIMES * small.count}`]);
  return {
    exploreOverSuite: small.seconds / ((before + after) / 2),
    exploreTimePerStory: large.seconds / large.count / (small.seconds / small.count),
    explorePlayPerStory: large.playMs / small.playMs,
    exploreTimeSameLength: sameLengthRatio(small.scenarios, large.scenarios),
    exploreWorkerMemory: large.peakMb / small.peakMb,
    workerMemoryMb: small.peakMb,
  };
}

/** `playMs` is a scenario's mean time, without start-up, the first look at the shop and the report. */
type ExploreFigures = Record<'seconds' | 'count' | 'playMs' | 'peakMb', number> & { scenarios: TimedScenario[] };

async function runExplore(bench: BenchProject, args: string[]): Promise<ExploreFigures> {
  const [run, peakMb] = await withPeakMb(bench.explore(['--seed=1', ...args]), EXPLORE_SAMPLE_MS, workersOf);
  const { seconds, stories: scenarios, summary } = run;
  if (!isCleanAtFirstTry(run))
    throw new Error(`The exploration was not clean at the first try, so its time says nothing:\n${summary}`);
  const count = scenarios.length;
  const playMs = scenarios.reduce((sum, { durationMs }) => sum + durationMs, 0) / count;
  console.error(`${count} scenarios: ${seconds.toFixed(0)} s, ${playMs.toFixed(0)} ms a play, ${peakMb.toFixed(0)} MB`);
  return { seconds, count, playMs, peakMb, scenarios };
}
