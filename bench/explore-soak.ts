import { messageOf } from '../helpers/basics/errors';
import { giftShop, loaded } from './shops';
import { isCleanAtFirstTry, Workbench } from './workbench';

const MAX_STEPS = 6;
const SOUND_STORIES = 1000;
/** A faulty shop is waited for much of the time. */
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
  'the tea shop': `${loaded('examples/tea-shop/shop.ts')}.teaShop`,
};

/** Whether each fault is found on each seed, within the default budget and in a short enough story. */
export async function findsEachFault(seeds: number[]): Promise<boolean> {
  const cases = seeds.flatMap((seed) => FAULTS.map((fault) => ({ fault, seed })));
  const lengths: number[] = [];
  const waiting = cases.values();
  const work = async (): Promise<void> => {
    const bench = new Workbench();
    for (const { fault, seed } of waiting) {
      const server = `${loaded('tests/support/complaint-shops.ts')}.COMPLAINTS[${JSON.stringify(fault)}][1]`;
      const run = await bench.explore([`--seed=${seed}`, '--max-findings=1'], giftShop(server)).catch(messageOf);
      const [finding] = typeof run === 'string' ? [] : run.findings;
      if (finding) lengths.push(finding.steps);
      const told = finding
        ? `${finding.rule}: ${finding.story} (${finding.repeats} of ${finding.replays} replays)`
        : 'MISSED';
      const text =
        typeof run === 'string'
          ? `MISSED. ${run}`
          : `${run.stories.length} stories, ${run.seconds.toFixed(0)} s: ${told}`;
      console.log(`Seed ${seed}, ${fault}: ${text}`);
    }
  };
  await Promise.all(Array.from({ length: FAULTS_AT_ONCE }, work));
  const longest = Math.max(0, ...lengths);
  console.log(`Found ${lengths.length} of ${cases.length}. The longest finding has ${longest} steps.`);
  return lengths.length === cases.length && longest <= MAX_STEPS;
}

/** Whether the sound shops are clean. Each gets a third of the stories, and a seed of its own. */
export async function findsNothingInSoundShops(firstSeed: number): Promise<boolean> {
  const shops = Object.entries(SOUND_SHOPS);
  const bench = new Workbench();
  let [judged, found, isClean] = [0, 0, true];
  for (const [index, [name, shop]] of shops.entries()) {
    // With some to spare, as a story that is passed over does not count.
    const runs = Math.ceil((1.02 * SOUND_STORIES) / shops.length);
    const run = await bench.explore([`--seed=${firstSeed + index}`, `--runs=${runs}`], shop);
    const { stories, findings, seconds, result, summary } = run;
    const count = stories.filter(({ status }) => status === 'held' || status === 'broken').length;
    console.log(`On ${name}: ${findings.length} findings in ${count} stories, ${seconds.toFixed(0)} s`);
    if (!isCleanAtFirstTry(run)) console.log(summary);
    isClean &&= result === 'clean';
    judged += count;
    found += findings.length;
  }
  console.log(`${found} findings in ${judged} stories on sound shops.`);
  return isClean;
}
