import { Command, Option } from 'commander';
import { wholeNumberFlag } from '../cli/flags';
import { messageOf } from '../helpers/basics/errors';
import { findsEachFault, findsNothingInSoundShops } from './explore-soak';
import { passesEveryFlow } from './flow-soak';

type Flags = Record<'flows' | 'seed' | 'seeds', string> & { explore?: string; only?: string };

function soak({ flows, explore, seed, seeds, only }: Flags): Promise<boolean> {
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
  .action(async (flags: Flags) => {
    process.exitCode = (await soak(flags)) ? 0 : 1;
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
