import { messageOf } from '../helpers/basics/errors';
import { BenchProject, isCleanAtFirstTry } from './bench-project';
import { giftShop, required } from './shops';

const MAX_STEPS = 6;
const SOUND_SCENARIOS = 1000;
/** Exploring a faulty shop is mostly waiting, so two explorations fit side by side. */
const FAULTS_AT_ONCE = 2;

/** The shops of tests/support/complaint-shops.ts whose fault breaks one of the five rules. */
const FAULTS = [
  'keeps a second payment',
  'never updates its record',
  'lets a late failure cancel the record',
  'mails on each notification',
  'takes Back for a return from the bank',
  'cancels the order on Back',
  'books only on a visit',
  'takes any final state for paid',
  'books the new basket for the old payment',
  'starts afresh at each checkout',
  'gives up on a return before the notification',
  'cancels for good when the menu is left',
  'books any finished challenge as paid',
  'thanks whoever comes back',
];

const SOUND_SHOPS = {
  'the reference shop': '',
  'the gift shop': giftShop(),
  'the tea shop': `${required('examples/tea-shop/shop.ts')}.teaShop`,
};

/** Checks that each fault is found with each seed, within the default budget and in at most `MAX_STEPS` steps. */
export async function findsEachFault(seeds: number[]): Promise<boolean> {
  const cases = seeds.flatMap((seed) => FAULTS.map((fault) => ({ fault, seed })));
  const lengths: number[] = [];
  const explore = async (bench: BenchProject, fault: string, seed: number): Promise<string> => {
    const server = `${required('tests/support/complaint-shops.ts')}.COMPLAINTS[${JSON.stringify(fault)}][1]`;
    const run = await bench.explore([`--seed=${seed}`, '--max-findings=1'], giftShop(server));
    const effort = `${run.stories.length} stories, ${run.seconds.toFixed(0)} s`;
    const [finding] = run.findings;
    if (!finding) return `${effort}: MISSED`;
    lengths.push(finding.steps);
    return `${effort}: ${finding.rule}: ${finding.story} (${finding.repeats} of ${finding.replays} replays)`;
  };
  const queue = cases.values();
  const work = async (bench: BenchProject): Promise<void> => {
    for (const { fault, seed } of queue) {
      const result = await explore(bench, fault, seed).catch((error) => `MISSED. ${messageOf(error)}`);
      console.log(`Seed ${seed}, ${fault}: ${result}`);
    }
  };
  await Promise.all(Array.from({ length: FAULTS_AT_ONCE }, () => work(new BenchProject())));
  const longest = Math.max(0, ...lengths);
  console.log(`Found ${lengths.length} of ${cases.length}. The longest finding has ${longest} steps.`);
  return lengths.length === cases.length && longest <= MAX_STEPS;
}

/** Checks that nothing is found in the sound shops. Each gets a third of the scenarios, and its own seed. */
export async function findsNothingInSoundShops(firstSeed: number): Promise<boolean> {
  const shops = Object.entries(SOUND_SHOPS);
  const bench = new BenchProject();
  let [judged, found, isClean] = [0, 0, true];
  for (const [index, [name, shop]] of shops.entries()) {
    // Ask for 2% more, because a skipped scenario does not count.
    const runs = Math.ceil((1.02 * SOUND_SCENARIOS) / shops.length);
    const run = await bench.explore([`--seed=${firstSeed + index}`, `--runs=${runs}`], shop);
    const { stories: scenarios, findings, seconds, result, summary } = run;
    const count = scenarios.filter(({ status }) => status === 'held' || status === 'broken').length;
    console.log(`On ${name}: ${findings.length} findings in ${count} stories, ${seconds.toFixed(0)} s`);
    if (!isCleanAtFirstTry(run)) console.log(summary);
    isClean &&= result === 'clean';
    judged += count;
    found += findings.length;
  }
  console.log(`${found} findings in ${judged} stories on sound shops.`);
  return isClean;
}
