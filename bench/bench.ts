import { Command } from 'commander';
import { messageOf } from '../helpers/basics/errors';
import { BenchProject, type Figures } from './bench-project';
import { measureRatios } from './ratios';
import { measureExplore, measureScale } from './scale';
import { measureStandin } from './standin-speed';

const TARGETS: Record<string, { atMost?: number; atLeast?: number }> = {
  overhead: { atMost: 1.1 },
  speedup: { atLeast: 3 },
  slowSandbox: { atMost: 1.5 },
  brokenShop: { atMost: 1.5 },
  settleToKnowP95Ms: { atMost: 50 },
  standinStartMs: { atMost: 300 },
  scaleTimePerFlow: { atMost: 1.2 },
  scalePeakMemory: { atMost: 1.2 },
  exploreOverSuite: { atMost: 3 },
  exploreTimePerStory: { atMost: 1.2 },
  exploreTimeSameLength: { atMost: 1.2 },
  exploreWorkerMemory: { atMost: 1.2 },
};

function verdictOn(name: string, value: number): string {
  const { atMost, atLeast } = TARGETS[name] ?? {};
  const word = (isMet: boolean): string => (isMet ? 'met' : 'MISSED');
  if (atMost !== undefined) return `at most ${atMost}: ${word(value <= atMost)}`;
  return atLeast === undefined ? '' : `at least ${atLeast}: ${word(value >= atLeast)}`;
}

const formatFigure = (name: string, value: number): string =>
  name.padEnd(23) + (Number.isNaN(value) ? 'not measured' : String(value).padEnd(9) + verdictOn(name, value));

type Flags = Partial<Record<'json' | 'scale' | 'explore', boolean>>;

async function measure(bench: BenchProject, { scale, explore }: Flags): Promise<Figures> {
  if (scale || explore)
    return { ...(scale && (await measureScale(bench))), ...(explore && (await measureExplore(bench))) };
  const standin = await measureStandin();
  return { ...(await measureRatios(bench)), ...standin };
}

new Command('npm run bench --')
  .description('Measures the figures in docs/performance.md.')
  .option('--json', 'end with one line of JSON that holds the figures by name')
  .option('--scale', "measure time and memory at ten times the suite's size instead")
  .option('--explore', 'measure explore against the suite, and at ten times its scenarios, instead')
  .action(async (flags: Flags) => {
    const figures = await measure(new BenchProject(), flags);
    const rounded = Object.entries(figures).map(([name, value]) => [name, Number(value.toPrecision(3))] as const);
    console.log(rounded.map((figure) => formatFigure(...figure)).join('\n'));
    if (flags.json) console.log(JSON.stringify(Object.fromEntries(rounded)));
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  });
