import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { OUTPUT, PACKAGE_ROOT } from '../helpers/basics/paths';
import { hasRun } from '../helpers/reporting/run-outcome';
import { RECORD_FILE, readRecord } from '../helpers/reporting/run-record';
import { CLI } from './bench-project';
import { withBusyCpus } from './busy-cpus';

const configOf = (shop: string): string =>
  `--config=${path.join(PACKAGE_ROOT, 'examples', shop, 'checkout.config.ts')}`;
const SHOPS = { 'reference shop': [], 'gift shop': [configOf('gift-shop')], 'tea shop': [configOf('tea-shop')] };

interface Count {
  ran: number;
  passed: number;
}

/** Runs at least `wanted` browser flows, on each shop in turn, and checks that all pass. Skipped flows do not count. */
export async function passesEveryFlow(wanted: number): Promise<boolean> {
  const shops = Object.entries(SHOPS).map(([name, args]) => ({ name, args, ran: 0, passed: 0 }));
  const total = (field: keyof Count): number => shops.reduce((sum, shop) => sum + shop[field], 0);
  await withBusyCpus(async () => {
    for (let turn = 0; total('ran') < wanted || turn < shops.length; turn++) {
      const shop = shops[turn % shops.length] as (typeof shops)[number];
      const { ran, passed } = runOnce([...shop.args, `--output=${OUTPUT.artifacts}/soak-${turn + 1}`]);
      shop.ran += ran;
      shop.passed += passed;
      console.log(`The ${shop.name}: ${passed} of ${ran} passed. In all: ${total('passed')} of ${total('ran')}.`);
    }
  });
  const each = shops.map(({ name, ran, passed }) => `${passed} of ${ran} on the ${name}`);
  console.log(`After ${(process.uptime() / 60).toFixed(0)} minutes: ${each.join(', ')}.`);
  return total('passed') === total('ran');
}

function runOnce(args: string[]): Count {
  const command = [CLI, 'run', '--grep=@browser', '--retries=0', ...args];
  const { status: code, output } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: Infinity });
  if (code !== 0) console.log(output.join(''));
  const flows = readRecord(path.join(OUTPUT.run, RECORD_FILE))?.flows.filter(hasRun) ?? [];
  if ((code !== 0 && code !== 1) || flows.length === 0) throw new Error('The soak ends, as a run gave no verdict.');
  return { ran: flows.length, passed: flows.filter(({ status }) => status === 'passed').length };
}
