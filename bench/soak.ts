import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Command, Option } from 'commander';
import { wholeNumberFlag } from '../cli/flags';
import { messageOf } from '../helpers/errors';
import { findsEachFault, findsNothingInSoundShops } from './explore-soak';
import { CLI } from './workbench';

/** Each flow that opens a browser. The few in these journeys that do not are named in API_ONLY. */
const BROWSER_FLOWS = '@3ds1|@3ds2|@kbc|@ideal|@menu|@methods|@scenario|refused at once|encrypted in the page';
const API_ONLY = 'forged PaRes|generator refuses|answers 404|tampered with|authorized at once';
const RUN = [CLI, 'run', '--grep', BROWSER_FLOWS, '--grep-invert', API_ONLY];
const LIMIT_MS = 2 * 3_600_000;

new Command('npm run soak --')
  .description('Runs the browser flows over and over on the stand-in, with retries off and every CPU kept busy.')
  .option('--flows <n>', 'run at least this many', '1000')
  .addOption(new Option('--explore <shops>', 'run explore on these shops instead').choices(['faulty', 'sound']))
  .option('--seed <n>', "explore's first seed", '1')
  .option('--seeds <n>', 'how many seeds each faulty shop gets', '5')
  .action(async ({ flows, explore, ...given }: Record<'flows' | 'seed' | 'seeds', string> & { explore?: string }) => {
    if (explore) {
      const first = wholeNumberFlag('--seed', given.seed, 0, 1_000_000_000) ?? 0;
      const seeds = Array.from({ length: wholeNumberFlag('--seeds', given.seeds, 1, 100) ?? 0 }, (_, at) => first + at);
      const isMet = await (explore === 'sound' ? findsNothingInSoundShops(first) : findsEachFault(seeds));
      process.exitCode = isMet ? 0 : 1;
      return;
    }
    const wanted = wholeNumberFlag('--flows', flows, 1, 5000) ?? 0;
    const { stdout: listed } = spawnSync(process.execPath, [...RUN, '--list'], { encoding: 'utf8' });
    const passes = Math.ceil(wanted / Number(/^Total: (\d+)/m.exec(listed)?.[1] ?? 1));
    // Threads rather than processes, so that they cannot outlive this one.
    const hogs = Array.from({ length: availableParallelism() }, () => new Worker('for (;;);', { eval: true }));
    const args = [...RUN, `--repeat-each=${passes}`, '--retries=0', `--global-timeout=${LIMIT_MS}`];
    const [code] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
    await Promise.all(hogs.map((hog) => hog.terminate()));
    process.exitCode = code ?? 3;
  })
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
