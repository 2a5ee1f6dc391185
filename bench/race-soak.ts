import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { groupBy } from '../helpers/basics/group-by';
import { PACKAGE_ROOT } from '../helpers/basics/paths';
import type { RunRecord } from '../helpers/reporting/run-record';
import { BenchProject } from './bench-project';
import { withBusyCpus } from './busy-cpus';
import { required } from './shops';

type Play = RunRecord['flows'][number];

/** The share of plays in which a race has to show. */
const TARGET = 19 / 20;
/** A lost update is waited out for this long. Busy CPUs need more for a page. */
const PAGE_SECONDS = { idle: 5, busy: 10 };
export type Load = keyof typeof PAGE_SECONDS;
const PLAY_NUMBER = /, play \d+$/;

const SWITCHED = required('tests/support/switched-shops.ts');
const SHOP = `${required('tests/support/after-sale-adapter.ts')}.posterShop({ Server: ${SWITCHED}.SwitchedShop, paidWhen: 'approved' })`;

/** Checks that each racy shop is reproduced in nearly all of its plays, and that each play on a sound variant passes. */
export async function repeatsEachRace(plays: number, soundPlays: number, only?: Load): Promise<boolean> {
  const bench = new BenchProject();
  const playAll = async (load: Load): Promise<boolean> => {
    // Half of the sound plays are made under each load.
    writeFileSync(path.join(bench.folder, 'races.spec.js'), specOf(plays, Math.ceil(soundPlays / 2)));
    await bench.harness(['--retries=0', '--trace=off', `--workers=${availableParallelism() + 1}`], {
      sandboxFile: `timeouts: { page: ${PAGE_SECONDS[load]} }`,
      config: `shop: ${SHOP}, projects: [{ name: 'races', testDir: '.' }]`,
      exitCodes: [0, 1, 3],
    });
    const shops = [...groupBy(bench.flows, ({ title }) => title.replace(PLAY_NUMBER, ''))];
    if (shops.length === 0) throw new Error('The soak ends, as a run played nothing.');
    console.log(`With ${load} CPUs:`);
    return shops.map(([shop, played]) => report(shop, played)).every(Boolean);
  };
  const isIdleMet = only === 'busy' || (await playAll('idle'));
  const isBusyMet = only === 'idle' || (await withBusyCpus(() => playAll('busy')));
  return isIdleMet && isBusyMet;
}

/** Prints a shop's line, and returns whether it meets its target. */
function report(shop: string, plays: Play[]): boolean {
  const isRacy = shop.startsWith('A racy shop');
  const isReproduced = ({ failureClass, detail = '' }: Play): boolean =>
    failureClass === 'shop' && (!isRacy || /^Schedule: /m.test(detail));
  const reproduced = plays.filter(isReproduced).length;
  const unexpected = plays.filter((play) => (isRacy ? !isReproduced(play) : play.status !== 'passed'));
  const isMet = isRacy ? reproduced / plays.length >= TARGET : unexpected.length === 0;
  console.log(`  ${shop}: reproduced in ${reproduced} of ${plays.length} plays${isMet ? '' : ': TARGET MISSED'}`);
  for (const { status, detail } of unexpected) if (detail) console.log(`    ${status}: ${detail.split('\n')[0]}`);
  return isMet;
}

/** Returns a spec with a flow for each play. Playwright keeps its worker after a flow that is declared to fail. */
const specOf = (plays: number, soundPlays: number): string => `
const { test } = ${required('dist/fixtures')};
const { readScenario } = ${required('dist/fixtures/scenarios/file/read-scenario')};
const { cards } = ${required('dist/helpers/settings/sandbox-file')}.readSandboxFile();
const { RACY_SHOPS, SOUND_RACE_SHOPS } = ${required('tests/support/race-shops.ts')};

function declare(kind, shops, plays, flow) {
  for (const [name, { scenario, Server }] of Object.entries(shops)) {
    const file = require('node:path').join(${JSON.stringify(PACKAGE_ROOT)}, 'examples/complaints', scenario + '.yaml');
    for (let number = 1; number <= plays; number++) {
      flow('A ' + kind + ' shop that ' + name + ', play ' + number, ({ play }) => {
        ${SWITCHED}.switchTo(Server);
        return play(readScenario(file, cards));
      });
    }
  }
}
declare('racy', RACY_SHOPS, ${plays}, test.fail);
declare('sound', SOUND_RACE_SHOPS, Math.ceil(${soundPlays} / Object.keys(SOUND_RACE_SHOPS).length), test);
`;
