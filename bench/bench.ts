import { Command } from 'commander';
import { messageOf } from '../helpers/basics/errors';
import { measureExplore } from './explore-speed';
import { measureRatios } from './ratios';
import { measureScale } from './scale';
import { measureStandin } from './standin-speed';
import { type Figures, Workbench } from './workbench';

const TARGETS: Record<string, { atMost?: number; atLeast?: number }> = {
  overhead: { atMost: 1.2 },
  speedup: { atLeast: 3 },
  slowSandbox: { atMost: 1.5 },
  brokenShop: { atMost: 1.5 },
  settleToKnowP95Ms: { atMost: 50 },
  standinStartMs: { atMost: 300 },
  scaleTimePerFlow: { atMost: 1.2 },
  scalePeakMemory: { atMost: 1.2 },
  exploreOverSuite: { atMost: 3 },
  exploreTimePerStory: { atMost: 1.2 },
  exploreWorkerMemory: { atMost: 1.2 },
};

function verdictOn(name: string, value: number): string {
  const { atMost, atLeast } = TARGETS[name] ?? {};
  const word = (isMet: boolean): string => (isMet ? 'met' : 'MISSED');
  if (atMost !== undefined) return `at most ${atMost}: ${word(value <= atMost)}`;
  return atLeast === undefined ? '' : `at least ${atLeast}: ${word(value >= atLeast)}`;
}

const line = (name: string, value: number): string =>
  name.padEnd(20) + (Number.isNaN(value) ? 'not measured' : String(value).padEnd(9) + verdictOn(name, value));

interface Asked {
  scale?: boolean;
  explore?: boolean;
}

async function measure(bench: Workbench, { scale, explore }: Asked): Promise<Figures> {
  if (scale || explore)
    return { ...(scale && (await measureScale(bench))), ...(explore && (await measureExplore(bench))) };
  const standin = await measureStandin();
  return { ...(await measureRatios(bench)), ...standin };
}

new Command('npm run bench --')
  .description('Measures the figures in docs/performance.md.')
  .option('--json', 'end with one line of JSON that holds the figures by name')
  .option('--scale', "measure time and memory at ten times the suite's size instead")
  .option('--explore', 'measure explore against the suite, and at ten times its stories, instead')
  .action(async ({ json, ...asked }: Asked & { json?: boolean }) => {
    const figures = await measure(new Workbench(), asked);
    const rounded = Object.entries(figures).map(([name, value]) => [name, Number(value.toPrecision(3))] as const);
    console.log(rounded.map((figure) => line(...figure)).join('\n'));
    if (json) console.log(JSON.stringify(Object.fromEntries(rounded)));
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  });
