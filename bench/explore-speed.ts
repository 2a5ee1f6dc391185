import { withPeakMb, workersOf } from './memory';
import { type Figures, isCleanAtFirstTry, type Workbench } from './workbench';

const TIMES = 10;
const SAMPLE_MS = 1000;

interface Measured {
  seconds: number;
  stories: number;
  /** The mean of the stories' own times, without start-up, scouting and the report. */
  playMs: number;
  peakMb: number;
}

/** The suite, a default exploration and one with ten times its stories, all on the reference shop. */
export async function measureExplore(bench: Workbench): Promise<Figures> {
  const before = await bench.harness([]);
  const small = await run(bench, []);
  const after = await bench.harness([]);
  console.error(`The suite: ${before.toFixed(0)} s before it, ${after.toFixed(0)} s after`);
  const large = await run(bench, [`--runs=${TIMES * small.stories}`]);
  return {
    exploreOverSuite: small.seconds / ((before + after) / 2),
    exploreTimePerStory: large.seconds / large.stories / (small.seconds / small.stories),
    explorePlayPerStory: large.playMs / small.playMs,
    exploreWorkerMemory: large.peakMb / small.peakMb,
    workerMemoryMb: small.peakMb,
  };
}

async function run(bench: Workbench, args: string[]): Promise<Measured> {
  const [explored, peakMb] = await withPeakMb(bench.explore(['--seed=1', ...args]), SAMPLE_MS, workersOf);
  const { seconds, stories, summary } = explored;
  if (!isCleanAtFirstTry(explored))
    throw new Error(`The exploration was not clean at the first try, so its time says nothing:\n${summary}`);
  const playMs = stories.reduce((sum, { durationMs }) => sum + durationMs, 0) / stories.length;
  console.error(
    `${stories.length} stories: ${seconds.toFixed(0)} s, ${playMs.toFixed(0)} ms a play, ${peakMb.toFixed(0)} MB`,
  );
  return { seconds, stories: stories.length, playMs, peakMb };
}
