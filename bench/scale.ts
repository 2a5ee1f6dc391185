import { memoryMb } from './memory';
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
  let peakMb = 0;
  let sampler: NodeJS.Timeout | undefined;
  const seconds = await bench
    .harness([`--repeat-each=${times}`], '', ({ pid = 0 }) => {
      sampler = setInterval(() => {
        peakMb = Math.max(peakMb, memoryMb(pid));
      }, SAMPLE_MS);
    })
    .finally(() => clearInterval(sampler));
  console.error(`${bench.flows.length} flows: ${seconds.toFixed(0)} s, ${peakMb.toFixed(0)} MB`);
  return { secondsPerFlow: seconds / bench.flows.length, peakMb };
}
