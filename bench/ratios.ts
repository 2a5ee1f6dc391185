import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { fullBrowser } from '../helpers/browser/find-browser';
import { settings } from '../helpers/settings/settings';
import { type Figures, median, type Workbench } from './workbench';

const ROUNDS = 3;
const REPEATS = '--repeat-each=3';
/** No contest starts that would end later than this, so that a slow machine still finishes in ten minutes. */
const BUDGET_S = 560;
const DOCUMENTED_WAITS = 'standin: { settleMs: 3000, pointOfSaleMs: 20000 }';

type Contenders = Record<string, () => Promise<number> | number>;

/** Runs the contenders in turn, round after round, and compares their medians. */
export async function measureRatios(bench: Workbench): Promise<Figures> {
  const full = fullBrowser() ?? [chromium.executablePath()].find((file) => existsSync(file));
  if (!full) console.error('No full Chromium is installed, so speedup is not measured.');
  const usual = (browser: string): Promise<number> =>
    bench.bare([REPEATS], { BARE_STYLE: 'usual', BARE_BROWSER: browser });
  const contests: Contenders[] = [
    {
      bare: () => bench.bare([REPEATS, `--workers=${settings().concurrency}`], {}),
      ours: () => bench.harness(['--grep=@smoke', REPEATS]),
      usual: () => (full ? usual(full) : Number.NaN),
    },
    {
      suite: () => bench.harness([]),
      suiteWithWaits: () => bench.harness([], DOCUMENTED_WAITS),
      slowestFlow: () => Math.max(...bench.flows.map(({ durationMs }) => durationMs)) / 1000,
    },
  ];

  // Once only, for lack of time. It also warms the disk cache for the rest.
  const usualInOurBrowser = await usual(bench.browser);
  const times = await runRounds(contests);
  const of = (name: string): number => median(times.get(name) ?? []);
  return {
    overhead: of('ours') / of('bare'),
    speedup: of('usual') / of('ours'),
    slowSandbox: of('suiteWithWaits') / Math.max(of('suite'), of('slowestFlow')),
    speedupFromBrowser: of('usual') / usualInOurBrowser,
    smokeRounds: times.get('ours')?.length ?? 0,
    suiteRounds: times.get('suite')?.length ?? 0,
  };
}

/** Each contender's seconds, a value per round. A contest is left out of a round that has no time for all of it. */
async function runRounds(contests: Contenders[]): Promise<Map<string, number[]>> {
  const times = new Map<string, number[]>();
  const tookS = new Map<Contenders, number>();
  for (let round = 1; round <= ROUNDS; round++) {
    for (const contest of contests) {
      const startedAt = process.uptime();
      if (startedAt + (tookS.get(contest) ?? 0) > BUDGET_S) continue;
      for (const [name, run] of Object.entries(contest)) times.set(name, [...(times.get(name) ?? []), await run()]);
      tookS.set(contest, process.uptime() - startedAt);
      const latest = Object.keys(contest).map((name) => `${name} ${times.get(name)?.at(-1)?.toFixed(1)} s`);
      console.error(`Round ${round}: ${latest.join(', ')}`);
    }
  }
  return times;
}
