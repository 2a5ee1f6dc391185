import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { fullBrowser } from '../helpers/browser/find-browser';
import { settings } from '../helpers/settings/settings';
import { type BenchProject, type Figures, median } from './bench-project';
import { giftShop, withWrongPay } from './shops';

const SMOKE = '--grep=@smoke';
const REPEATS = '--repeat-each=3';
const WARM_PASSES = { WARM_PASSES: '3' };
const WARM_CONFIG = `projects: [{ name: 'warm', testDir: ${JSON.stringify(path.join(__dirname, 'warm'))} }]`;
/** No contest starts that would end later than this, so that a slow machine still finishes in ten minutes. */
const BUDGET_S = 560;
const DOCUMENTED_WAITS = 'standin: { settleMs: 3000, pointOfSaleMs: 20000 }';

type Contest = Record<string, () => Promise<number> | number>;

/** Runs the contenders in turn, round after round, and compares their medians. */
export async function measureRatios(bench: BenchProject): Promise<Figures> {
  const full = fullBrowser() ?? [chromium.executablePath()].find((file) => existsSync(file));
  if (!full) console.error('No full Chromium is installed, so speedup is not measured.');
  const workers = `--workers=${settings().concurrency}`;
  const usually = (browser: string): Record<string, string> => ({ BARE_STYLE: 'usual', BARE_BROWSER: browser });
  const smoke: Contest = {
    bare: () => bench.bare([REPEATS, workers], {}),
    ours: () => bench.harness([SMOKE, REPEATS]),
    usual: () => (full ? bench.bare([REPEATS], usually(full)) : Number.NaN),
  };
  const warm: Contest = {
    bareWarm: () => bench.bare([workers], WARM_PASSES),
    oursWarm: () => bench.harness([SMOKE], { config: WARM_CONFIG, variables: WARM_PASSES }),
    usualWarm: () => (full ? bench.bare([], { ...usually(full), ...WARM_PASSES }) : Number.NaN),
  };
  const shops: Contest = {
    sound: () => bench.harness([], { config: `shop: ${giftShop()}` }),
    broken: () => bench.harness([], { config: `shop: ${withWrongPay(giftShop())}`, exitCodes: [1] }),
  };
  const suite: Contest = {
    suite: () => bench.harness([]),
    suiteWithWaits: () => bench.harness([], { sandboxFile: DOCUMENTED_WAITS }),
    slowestFlow: () => Math.max(...bench.flows.map(({ durationMs }) => durationMs)) / 1000,
  };

  // Once only, for lack of time. It also warms the disk cache for the rest.
  const usualInOurBrowser = await bench.bare([REPEATS], usually(bench.browser));
  // Each contest gets one round whatever the time. Further rounds run while the budget lasts.
  const times = await runInTurn([smoke, shops, suite, warm, smoke, shops, smoke, shops, suite, warm, suite, warm]);
  const of = (name: string): number => median(times.get(name) ?? []);
  const roundsOf = (name: string): number => times.get(name)?.length ?? 0;
  return {
    overhead: of('ours') / of('bare'),
    overheadCpu: of('ours CPU') / of('bare CPU'),
    overheadWarm: of('oursWarm') / of('bareWarm'),
    speedup: of('usual') / of('ours'),
    speedupWarm: of('usualWarm') / of('oursWarm'),
    speedupFromBrowser: of('usual') / usualInOurBrowser,
    slowSandbox: of('suiteWithWaits') / Math.max(of('suite'), of('slowestFlow')),
    brokenShop: of('broken') / of('sound'),
    smokeRounds: roundsOf('ours'),
    warmRounds: roundsOf('oursWarm'),
    suiteRounds: roundsOf('suite'),
    shopRounds: roundsOf('sound'),
  };
}

/**
 * Returns each contender's seconds per round, and its CPU seconds under "NAME CPU".
 * A repeated contest is skipped if it would not end within the budget.
 */
async function runInTurn(rounds: Contest[]): Promise<Map<string, number[]>> {
  const times = new Map<string, number[]>();
  const add = (name: string, seconds: number): unknown => times.set(name, [...(times.get(name) ?? []), seconds]);
  const tookS = new Map<Contest, number>();
  for (const contest of rounds) {
    const startedAt = process.uptime();
    if (startedAt + (tookS.get(contest) ?? 0) > BUDGET_S) continue;
    const texts: string[] = [];
    for (const [name, run] of Object.entries(contest)) {
      const busyBefore = busySeconds();
      const seconds = await run();
      const cpuSeconds = busySeconds() - busyBefore;
      add(name, seconds);
      add(`${name} CPU`, cpuSeconds);
      texts.push(`${name} ${seconds.toFixed(1)} s${cpuSeconds < 1 ? '' : ` (CPU ${cpuSeconds.toFixed(1)} s)`}`);
    }
    tookS.set(contest, process.uptime() - startedAt);
    console.error(texts.join(', '));
  }
  return times;
}

/** Counts the whole machine's CPU time, as a process's own count leaves out Chromium's detached children. */
const busySeconds = (): number =>
  cpus().reduce((sum, { times: { user, nice, sys, irq } }) => sum + user + nice + sys + irq, 0) / 1000;
