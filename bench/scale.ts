import { withPeakMb } from './memory';
import type { Figures, Workbench } from './workbench';

const TIMES = 10;
const SAMPLE_MS = 500;

/** The suite once, and ten times over in one run. */
export async function measureScale(bench: Workbench): Promise<Figures> {
  const [small, large] = [await run(bench, 1), await run(bench, TIMES)];
  return {
    scaleTimePerFlow: large.secondsPerFlow / small.secondsPerFlow,
    scalePeakMemory: large.peakMb / small.peakMb,
    peakMemoryMb: small.peakMb,
  };
}

async function run(bench: Workbench, times: number): Promise<{ secondsPerFlow: number; peakMb: number }> {
  const [seconds, peakMb] = await withPeakMb(bench.harness([`--repeat-each=${times}`]), SAMPLE_MS);
  console.error(`${bench.flows.length} flows: ${seconds.toFixed(0)} s, ${peakMb.toFixed(0)} MB`);
  return { secondsPerFlow: seconds / bench.flows.length, peakMb };
}
