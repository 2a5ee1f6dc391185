import { availableParallelism } from 'node:os';
import { messageOf } from '../helpers/basics/errors';
import { BenchProject, isCleanAtFirstTry } from './bench-project';
import { type FaultyShop, faultyShops, soundShops } from './explored-shops';

const MAX_STEPS = 6;
const SOUND_SCENARIOS = 500;
/** Exploring a faulty shop is partly waiting, so more explorations than CPUs fit side by side. */
const FAULTS_AT_ONCE = availableParallelism() + 1;
/** A broken rule is waited out for this long, and our shops answer much sooner. */
const PAGE_TIMEOUT_S = 8;

/**
 * Checks that each fault is found with each seed, within the default budget and in at most `MAX_STEPS` steps. `only`
 * picks the shops by their group or their name.
 */
export async function findsEachFault(seeds: number[], only = ''): Promise<boolean> {
  const pattern = new RegExp(only, 'i');
  const shops = faultyShops().filter(({ group, name }) => pattern.test(group) || pattern.test(name));
  if (shops.length === 0) throw new Error(`No faulty shop's group or name matches ${pattern}.`);
  const cases = seeds.flatMap((seed) => shops.map((shop) => ({ shop, seed })));
  const lengths: number[] = [];
  const explore = async (bench: BenchProject, { source, capture }: FaultyShop, seed: number): Promise<string> => {
    const sandboxFile = JSON.stringify({ timeouts: { page: PAGE_TIMEOUT_S }, account: { capture } });
    const run = await bench.explore([`--seed=${seed}`, '--max-findings=1', '--workers=1'], source, sandboxFile);
    const effort = `${run.stories.length} scenarios, ${run.seconds.toFixed(0)} s`;
    const [finding] = run.findings;
    if (!finding) return `${effort}: MISSED (${run.result})`;
    lengths.push(finding.steps);
    return `${effort}: ${finding.rule}: ${finding.story} (${finding.repeats} of ${finding.replays} replays)`;
  };
  const queue = cases.values();
  const work = async (bench: BenchProject): Promise<void> => {
    for (const { shop, seed } of queue) {
      const result = await explore(bench, shop, seed).catch((error) => `MISSED. ${messageOf(error)}`);
      console.log(`Seed ${seed}, ${shop.name}: ${result}`);
    }
  };
  await Promise.all(Array.from({ length: FAULTS_AT_ONCE }, () => work(new BenchProject())));
  const longest = Math.max(0, ...lengths);
  console.log(`Found ${lengths.length} of ${cases.length}. The longest finding has ${longest} steps.`);
  return lengths.length === cases.length && longest <= MAX_STEPS;
}

/** Checks that nothing is found in the sound shops. Each gets an equal share of the scenarios, and its own seed. */
export async function findsNothingInSoundShops(firstSeed: number): Promise<boolean> {
  const shops = Object.entries(soundShops());
  const bench = new BenchProject();
  let [judged, found, isClean] = [0, 0, true];
  for (const [index, [name, shop]] of shops.entries()) {
    // Ask for 2% more, because a skipped scenario does not count.
    const runs = Math.ceil((1.02 * SOUND_SCENARIOS) / shops.length);
    const run = await bench.explore([`--seed=${firstSeed + index}`, `--runs=${runs}`], shop);
    const { stories: scenarios, findings, seconds, summary } = run;
    const count = scenarios.filter(({ status }) => status === 'held' || status === 'broken').length;
    console.log(`On ${name}: ${findings.length} findings in ${count} scenarios, ${seconds.toFixed(0)} s`);
    // Some rules need the adapter's `orders`. A shop without it is partly checked, and still passes the soak.
    const limits = /^Only partly checked.*/m.exec(summary);
    if (limits) console.log(`  ${limits[0]}`);
    if (!isCleanAtFirstTry(run)) {
      console.log(summary);
      isClean = false;
    }
    judged += count;
    found += findings.length;
  }
  console.log(`${found} findings in ${judged} scenarios on sound shops.`);
  return isClean;
}
