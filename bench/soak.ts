import { Command, Option } from 'commander';
import { wholeNumberFlag } from '../cli/flags';
import { messageOf } from '../helpers/basics/errors';
import { findsEachFault, findsNothingInSoundShops } from './explore-soak';
import { passesEveryFlow } from './flow-soak';
import { type Load, repeatsEachRace } from './race-soak';

type Flags = Record<'flows' | 'seed' | 'seeds' | 'plays' | 'soundPlays', string> & {
  explore?: string;
  only?: string;
  races?: true;
  cpus?: Load;
};

function soak({ flows, explore, seed, seeds, only, races, cpus, plays, soundPlays }: Flags): Promise<boolean> {
  if (races)
    return repeatsEachRace(
      wholeNumberFlag('--plays', plays, 1, 200) ?? 0,
      wholeNumberFlag('--sound-plays', soundPlays, 1, 2000) ?? 0,
      cpus,
    );
  if (!explore) return passesEveryFlow(wholeNumberFlag('--flows', flows, 1, 5000) ?? 0);
  const first = wholeNumberFlag('--seed', seed, 0, 1_000_000_000) ?? 0;
  const length = wholeNumberFlag('--seeds', seeds, 1, 100) ?? 0;
  if (explore === 'sound') return findsNothingInSoundShops(first);
  return findsEachFault(
    Array.from({ length }, (_, at) => first + at),
    only,
  );
}

new Command('npm run soak --')
  .description('Runs the browser flows over and over on the three shops, with retries off and every CPU kept busy.')
  .option('--flows <n>', 'run at least this many', '2000')
  .addOption(new Option('--explore <shops>', 'run explore on these shops instead').choices(['faulty', 'sound']))
  .option('--seed <n>', "explore's first seed", '1')
  .option('--seeds <n>', 'how many seeds each faulty shop gets', '2')
  .option(
    '--only <pattern>',
    'explore only the faulty shops whose name or group matches: complaint, after-sale, outage, race',
  )
  .addOption(
    new Option('--races', 'play the races on the racy shops and their sound variants instead').conflicts('explore'),
  )
  .addOption(new Option('--cpus <load>', 'play the races under this load alone').choices(['idle', 'busy']))
  .option('--plays <n>', 'how often each racy shop is played, idle and again with busy CPUs', '20')
  .option('--sound-plays <n>', 'at least how many plays the sound variants get together', '100')
  .action(async (flags: Flags) => {
    process.exitCode = (await soak(flags)) ? 0 : 1;
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
