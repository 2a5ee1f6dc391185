#!/usr/bin/env node
import path from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { diskProblemOf } from '../helpers/basics/disk-errors';
import { InputError } from '../helpers/basics/errors';
import { PACKAGE_ROOT } from '../helpers/basics/paths';
import { enableCompileCache } from '../helpers/run/compile-cache';

const BAD_INPUT = 2;
const EXIT_CODES =
  '0 passed (sign-off: go), 1 failed (sign-off: no-go), 2 bad usage, settings or input, 3 inconclusive.';

const program = new Command('checkout-harness')
  .description(
    "Tests CM.com (Docdata) checkouts in a real browser, on CM.com's sandbox or on a built-in offline simulation of it (the stand-in). Supports CM.com's /ps/api/public/v1 API.",
  )
  .version(require(path.join(PACKAGE_ROOT, 'package.json')).version)
  .enablePositionalOptions()
  .exitOverride()
  .addHelpText('after', `\nExit codes: ${EXIT_CODES}\n\nExample:\n  checkout-harness run --grep @smoke`);

/** Declares a command. Its code is loaded only when it runs, so that `standin` and `--help` start quickly. */
function command(name: string, summary: string, exampleArguments?: string): Command {
  const example = exampleArguments ? `${name} ${exampleArguments}` : name;
  return program
    .command(name)
    .description(summary)
    .addHelpText('after', `\nExample:\n  checkout-harness ${example}`)
    .action(async function (this: Command) {
      if (name !== 'standin' && name !== 'init') {
        enableCompileCache();
        require('../helpers/settings/settings').keepSecretsOffConsole();
      }
      const { default: action } = require(`./${name}`);
      process.exitCode = await action(this.args, this.opts());
    });
}

const playwrightArguments = ['[playwright-args...]', 'passed to "playwright test", such as --grep or --shard'] as const;

command('run', 'Run the tests (flows), and write the Allure results and report.', '--grep @smoke')
  .argument(...playwrightArguments)
  .option('--release <label>', 'the release to name in the report (default: CHECKOUT_RELEASE)')
  .allowUnknownOption();

command('signoff', 'Run the flows, and write a release verdict to signoff/.', '--release 2.4.0')
  .argument(...playwrightArguments)
  .option('--rehearsal', 'practise on the stand-in: if the flows pass, exit with 0 and the verdict "rehearsal"')
  .option('--release <label>', 'the release to name in the verdict (default: CHECKOUT_RELEASE)')
  .option(
    '--policy <file>',
    'the file that lists flows to leave out and failures to waive (default: signoff-policy.yaml, if present)',
  )
  .option('--merge', 'run no flows, and give the verdict on the shards in shard-results/')
  .allowUnknownOption();

command('merge', 'Merge the shards in shard-results/ into one summary and Allure report.');

command('repro', "Play one scenario file, to reproduce a shopper's complaint.", 'ticket-4711.yaml --repeat 5')
  .argument('[file]', 'the scenario file, in YAML or JSON')
  .option('-c, --config <file>', 'the config file of the shop to play the scenario on')
  .option('--headed', 'show the browser')
  .option('--repeat <n>', 'play the scenario n times (at most 100)')
  .option(
    '--from-order <file>',
    'draft a scenario from the JSON of a provider order, and write it to [file] or to the console',
  );

command('explore', 'Play generated scenarios on the shop, and report the shortest ones that break a rule.', '--seed 7')
  .option('-c, --config <file>', 'the config file of the shop to explore')
  .option('--seed <n>', 'the same seed generates the same scenarios (default: random, or the date with --shard)')
  .option('--runs <n>', 'how many scenarios to play (default: 120 on a stand-in, 30 on the sandbox)')
  .option('--minutes <n>', 'start no scenario after n minutes; without --runs, keep playing until then')
  .option('--max-findings <n>', 'stop at this many findings (default: 20)')
  .option('--shard <n/m>', 'play only part n of m of the scenarios')
  .option(
    '-j, --workers <n>',
    'how many scenarios to play at a time (default: one per core up to 8, 2 on the sandbox)',
  );

command(
  'doctor',
  'Check the settings, the credentials and your shop, and make test payments to learn how the sandbox behaves.',
  '--write',
)
  .option(
    '--write',
    'add what the doctor learns to the sandbox file (default: sandbox.yaml), keeping your values and comments',
  )
  .option('-c, --config <file>', 'the config file of the shop to check');

command(
  'standin',
  "Serve the stand-in, an offline simulation of CM.com's payment API, until stopped.",
  '--port 8099 --json',
)
  .option('--port <n>', 'the port (default: any free one)')
  .option(
    '--host <address>',
    'also serve on this address, such as 0.0.0.0, with random credentials (default: loopback only)',
  )
  .option('--json', 'print one line of JSON: baseUrl, merchantKey, username, password')
  .option('--update-url <url>', "the shop's URL for notifications; the order reference is appended to it")
  .addOption(
    new Option('--capture <when>', 'when a card payment is captured by default')
      .choices(['today', 'later', 'none'])
      .default('today'),
  )
  .option(
    '--capture-after-days <n>',
    'the days until the default capture with --capture later, and for Klarna and AfterPay (default: 7)',
  )
  .option('--safe-after-ms <n>', 'the time from approval until an order is considered safe (default: 0)')
  .option('--fast-first', 'give an approved order the considered_safe level FAST until it is safe')
  .addOption(
    new Option('--safe-level <level>', 'the considered_safe level of a safe order')
      .choices(['FASTEST', 'FAST', 'SAFE', 'SAFEST'])
      .default('SAFE'),
  )
  .option(
    '--profile <name=methods...>',
    'limit the payment methods of a profile, as in cards=VISA,MASTERCARD (default: all)',
  )
  .option('--chargebacks-field <name>', 'the field in which a payment lists its chargebacks (default: chargebacks)')
  .option('--chargeback-state <word>', 'the state of a chargeback, such as CHARGED (default: CAPTURED)')
  .option('--settle-ms <n>', "the time from the bank's answer to the final state (default: 20)")
  .option('--point-of-sale-ms <n>', 'the time that a point-of-sale terminal takes (default: 300)')
  .option(
    '--wait-for-hold-ms <n>',
    'how long the wait-for endpoint holds a request before it answers 408 (default: 30000)',
  )
  .option('--no-control', 'do not serve the control API');

command('init', 'Add a config, settings, examples and a nightly workflow to this folder. Overwrites nothing.').option(
  '--woocommerce',
  'write the config for a WooCommerce shop',
);

// A pipe that its reader has closed, as in "| head", is no error. Nor may a log on a full disk change the exit code.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && !diskProblemOf(error)) throw error;
  });
}

program.parseAsync().catch((error: unknown) => {
  const problem = error instanceof InputError ? error.message : diskProblemOf(error);
  if (problem) console.error(problem);
  else if (!(error instanceof CommanderError)) throw error;
  // Commander has printed its own message. It also throws after --help and --version.
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
});
