import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { fullBrowser } from '../helpers/browser/find-browser';
import { settings } from '../helpers/settings/settings';
import { type Figures, median, type Workbench } from './workbench';

const ROUNDS = 3;
const REPEATS = '--repeat-each=3';
/** No round starts that would end later than this, so that a slow machine still finishes in ten minutes. */
const BUDGET_S = 560;
const DOCUMENTED_WAITS = 'standin: { settleMs: 3000, pointOfSaleMs: 20000 }';

/** Runs the contenders in turn, round after round, and compares their medians. */
export async function measureRatios(bench: Workbench): Promise<Figures> {
  const full = fullBrowser() ?? [chromium.executablePath()].find((file) => existsSync(file));
  if (!full) console.error('No full Chromium is installed, so speedup is not measured.');
  const usual = (browser: string): Promise<number> =>
    bench.bare([REPEATS], { BARE_STYLE: 'usual', BARE_BROWSER: browser });
  const contenders: Record<string, () => Promise<number> | number> = {
    bare: () => bench.bare([REPEATS, `--workers=${settings().concurrency}`], {}),
    ours: () => bench.harness(['--grep=@smoke', REPEATS]),
    usual: () => (full ? usual(full) : Number.NaN),
    suite: () => bench.harness([]),
    suiteWithWaits: () => bench.harness([], DOCUMENTED_WAITS),
    slowestFlow: () => Math.max(...bench.flows.map(({ durationMs }) => durationMs)) / 1000,
  };

  // Once only, for lack of time. It also warms the disk cache for the rest.
  const usualInOurBrowser = await usual(bench.browser);
  const times = new Map<string, number[]>();
  let rounds = 0;
  for (let roundS = 0; rounds < ROUNDS && process.uptime() + roundS < BUDGET_S; rounds++) {
    const startedAt = process.uptime();
    for (const [name, run] of Object.entries(contenders)) times.set(name, [...(times.get(name) ?? []), await run()]);
    roundS = process.uptime() - startedAt;
    const latest = [...times].map(([name, seconds]) => `${name} ${seconds.at(-1)?.toFixed(1)} s`);
    console.error(`Round ${rounds + 1}: ${latest.join(', ')}`);
  }

  const of = (name: string): number => median(times.get(name) ?? []);
  return {
    overhead: of('ours') / of('bare'),
    speedup: of('usual') / of('ours'),
    slowSandbox: of('suiteWithWaits') / Math.max(of('suite'), of('slowestFlow')),
    speedupFromBrowser: of('usual') / usualInOurBrowser,
    rounds,
  };
}
