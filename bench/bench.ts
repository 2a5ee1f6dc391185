import { Command } from 'commander';
import { messageOf } from '../helpers/errors';
import { measureRatios } from './ratios';
import { measureScale } from './scale';
import { measureStandin } from './standin-speed';
import { type Figures, Workbench } from './workbench';

const TARGETS: Record<string, { atMost?: number; atLeast?: number }> = {
  overhead: { atMost: 1.2 },
  speedup: { atLeast: 3 },
  slowSandbox: { atMost: 1.5 },
  settleToKnowP95Ms: { atMost: 50 },
  standinStartMs: { atMost: 300 },
  scaleTimePerFlow: { atMost: 1.2 },
  scalePeakMemory: { atMost: 1.2 },
};

function line(name: string, value: number): string {
  const { atMost, atLeast } = TARGETS[name] ?? {};
  const isMet = value <= (atMost ?? Number.POSITIVE_INFINITY) && value >= (atLeast ?? 0);
  const target = atMost ? `at most ${atMost}` : atLeast && `at least ${atLeast}`;
  if (Number.isNaN(value)) return `${name.padEnd(20)}not measured`;
  return `${name.padEnd(20)}${String(value).padEnd(9)}${target ? `${target}: ${isMet ? 'met' : 'MISSED'}` : ''}`;
}

new Command('npm run bench --')
  .description('Measures the figures in docs/performance.md.')
  .option('--json', 'end with one line of JSON that holds the figures by name')
  .option('--scale', "measure time and memory at ten times the suite's size instead")
  .action(async ({ json, scale }: { json?: boolean; scale?: boolean }) => {
    const bench = new Workbench();
    const figures: Figures = scale
      ? await measureScale(bench)
      : await measureStandin().then(async (standin) => ({ ...(await measureRatios(bench)), ...standin }));
    const rounded = Object.entries(figures).map(([name, value]) => [name, Number(value.toPrecision(3))] as const);
    console.log(rounded.map((figure) => line(...figure)).join('\n'));
    if (json) console.log(JSON.stringify(Object.fromEntries(rounded)));
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  });
